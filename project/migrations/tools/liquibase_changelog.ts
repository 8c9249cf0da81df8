import { posix } from "node:path";
import type { MigrationFolder } from "./tool.ts";

/** What the XML, YAML and JSON changelogs in a folder say. */
export interface Changelog {
  /** The SQL files that they include, in order. */
  files: string[];
  /** Those of them that make changes of their own, which are not read. */
  unread: string[];
  properties: { name?: string; value?: string; dbms?: string }[];
}

/** Drizzle keeps a snapshot for each migration, and those need not be opened. */
const CHANGELOG = /\.(?:xml|ya?ml)$|(?<!snapshot)\.json$/i;
/** Comments and rollbacks, in XML and then in YAML. */
const NOT_APPLIED =
  /<!--[^]*?-->|<rollback\b[^>]*(?<!\/)>[^]*?<\/rollback>|^[ \t]*#.*|^([ \t]*)rollback:.*(?:\r?\n\1[ \t-].*)*/gm;
const REFERENCE =
  /\b(include|includeAll|sqlFile)\b["']?[\s:][^<>]*?\b(?:file|path)["']?\s*[=:]\s*["']?([^"'\s,}]+)/g;
const OWN_CHANGE =
  /(?:<|- |")(?:sql|(?:create|drop|add|rename|modify)[A-Z]\w+)(?:[\s>]|"?:)/;

/** The three formats name things alike, so one reader finds what they include. */
export function readChangelog(
  folder: MigrationFolder,
  sorted: string[],
): Changelog | undefined {
  const texts = new Map(
    folder.names.filter((name) =>
      CHANGELOG.test(name) && folder.head(name).includes("databaseChangeLog")
    ).map((name) => [name, folder.read(name)!.replace(NOT_APPLIED, "")]),
  );
  if (texts.size === 0) return undefined;
  const all = [...sorted, ...texts.keys()];
  const included = new Map(
    [...texts].map(([name, text]) => [
      name,
      [...text.matchAll(REFERENCE)].flatMap(([, kind, path]) =>
        resolve(path, name, kind === "includeAll", all, folder.path)
      ),
    ]),
  );

  const reached = new Set<string>();
  const visit = (name: string): void => {
    if (reached.has(name)) return;
    reached.add(name);
    included.get(name)?.forEach(visit);
  };
  const inner = new Set(
    [...included].flatMap(([from, to]) => to.filter((name) => name !== from)),
  );
  for (const name of texts.keys()) if (!inner.has(name)) visit(name);
  return {
    files: [...reached].filter((name) => !texts.has(name)),
    unread: [...texts.keys()].filter((it) => OWN_CHANGE.test(texts.get(it)!)),
    properties: [...texts.values()].flatMap((text) =>
      text.match(/<property\s[^>]*/g) ?? []
    ).map((tag) =>
      Object.fromEntries(
        [...tag.matchAll(/(\w+)="([^"]*)"/g)].map(([, ...pair]) => pair),
      )
    ),
  };
}

/** A path starts at its changelog, or at a class path that is somewhere above the folder. */
function resolve(
  path: string,
  from: string,
  isFolder: boolean,
  names: string[],
  root: string,
): string[] {
  const plain = posix.join("/", path.replace(/^classpath\*?:/, ""));
  const base = posix.join("/", root.replaceAll("\\", "/"));
  const beside = posix.join(base, posix.dirname(from), path);
  const matching = (wanted: string): string[] =>
    names.filter((name) => {
      const full = posix.join(base, name);
      return isFolder
        ? full.includes(posix.join(wanted, "/"))
        : full.endsWith(wanted);
    });
  const near = matching(beside);
  return near.length > 0 ? near : matching(plain);
}
