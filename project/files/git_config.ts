// Read from the files, since running git would need a permission of its own.
import { dirname, join, resolve, sep } from "node:path";
import ignore from "ignore";
import { envVariable } from "./env_variable.ts";
import { textOfFile } from "./file_cache.ts";
import type { Repository } from "./git_repository.ts";

/** Git's own limit on files that include each other. */
const MAX_DEPTH = 10;
/** A section's heading, or a key with its value. Comments are matched so that they are passed over. */
const ITEM =
  /[#;].*|\[\s*([\w.-]+)(?:\s+"((?:[^"\\\n]|\\.)*)")?\s*\]|([\w-]+)[ \t]*(?:=((?:"(?:[^"\\\n]|\\[^])*"|\\[^]|[^"\\#;\n])*))?/g;

/** The file of patterns that git ignores in every folder: `core.excludesFile`, or its default. */
export function globalIgnoreFile(repository: Repository): string | undefined {
  const setting = gitSetting("core.excludesfile", repository);
  if (setting === undefined) return inConfigHome("ignore");
  return setting ? resolve(repository.root, withHome(setting)) : undefined;
}

/** The last value of a key, which is given in lower case. */
function gitSetting(key: string, repository: Repository): string | undefined {
  const global = envVariable("GIT_CONFIG_GLOBAL");
  const files = [
    !envVariable("GIT_CONFIG_NOSYSTEM") &&
    (envVariable("GIT_CONFIG_SYSTEM") ?? "/etc/gitconfig"),
    ...global === undefined
      ? [inConfigHome("config"), withHome("~/.gitconfig")]
      : [global],
    join(repository.commonDir, "config"),
    join(repository.gitDir, "config.worktree"),
  ];
  const count = Number(envVariable("GIT_CONFIG_COUNT")) || 0;
  return [
    ...files.flatMap((file) => file ? settingsIn(file, repository, 0) : []),
    ...Array.from({ length: count }, (_, at) => [
      envVariable(`GIT_CONFIG_KEY_${at}`)?.toLowerCase(),
      envVariable(`GIT_CONFIG_VALUE_${at}`),
    ]),
  ].findLast(([name]) => name === key)?.[1];
}

function settingsIn(
  file: string,
  repository: Repository,
  depth: number,
): [key: string, value: string][] {
  const text = depth <= MAX_DEPTH && textOfFile(file) || "";
  let [section, subsection]: (string | undefined)[] = [];
  return [...text.replaceAll("\r\n", "\n").matchAll(ITEM)].flatMap(
    ([, heading, quoted, name, written = ""]): [string, string][] => {
      if (heading) [section, subsection] = [heading.toLowerCase(), quoted];
      if (!name) return [];
      const key = `${section}.${name.toLowerCase()}`;
      const value = written.trim().replace(/\\\n|"|\\(.)/g, "$1");
      const isIncluded = key === "include.path" ||
        (key === "includeif.path" && holds(subsection ?? "", file, repository));
      if (!isIncluded) return subsection === undefined ? [[key, value]] : [];
      const path = resolve(dirname(file), withHome(value));
      return settingsIn(path, repository, depth + 1);
    },
  );
}

/** Whether the condition of an `includeIf` is met. Only `gitdir` is known. */
function holds(
  condition: string,
  file: string,
  { gitDir }: Repository,
): boolean {
  const [, anyCase, written] = /^gitdir(\/i)?:(.+)/.exec(condition) ?? [];
  if (!written) return false;
  const fromRoot = (path: string): string =>
    path.replaceAll(sep, "/").replace(/^(?:\w:)?\//, "");
  const full = withHome(written).replace(/^\.(?=\/)/, () => dirname(file));
  const pattern = /^(?:\w:)?[\\/]/.test(full)
    ? `/${fromRoot(full)}`
    : `**/${full}`;
  return ignore({ ignoreCase: !!anyCase }).add(pattern).ignores(
    fromRoot(gitDir),
  );
}

function withHome(path: string): string {
  const home = envVariable("HOME") ?? envVariable("USERPROFILE");
  return home && /^~(?:\/|$)/.test(path) ? home + path.slice(1) : path;
}

function inConfigHome(name: string): string {
  const base = envVariable("XDG_CONFIG_HOME") || withHome("~/.config");
  return join(base, "git", name);
}
