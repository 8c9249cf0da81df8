import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathsOf } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { isWithin } from "../files/is_within.ts";
import { isScript } from "../files/list_files.ts";
import { findPrograms } from "../programs/find_programs.ts";
import { importedFiles } from "../programs/locate_import.ts";
import { expandGlobs } from "../schema/expand_globs.ts";
import { listSchemaFiles } from "../schema/list_schema_files.ts";

/**
 * The fingerprint of a spec's migrations or schema files, and of how they are loaded. Scripts count with the project's
 * files that they import. Throws `SetupError`.
 */
export function sourceFingerprint(spec: EngineSpec): string {
  const { source, setup = [], platform, searchPath, placeholders } = spec;
  const programs = findPrograms(spec);
  const scripts = programs
    ? importedFiles(
      programs.files.filter(({ script }) => script !== undefined).map((
        { path },
      ) => path),
    )
    : [];
  const own = [...expandGlobs(pathsOf(source)), ...expandGlobs(setup)];
  // A hook's scripts are its own to read.
  const constants = programs || spec.plugins.length > 0
    ? []
    : listSchemaFiles(spec)
      .filter((file) =>
        isScript(file) && !own.some((it) => isWithin(file, it))
      );
  const tool = source.kind === "migrations" ? source.tool : undefined;
  // A placeholder's value may be a secret, or differ between machines.
  const options = JSON.stringify({
    tool,
    platform,
    searchPath,
    placeholders: placeholders && Object.keys(placeholders),
  });
  return migrationsFingerprint(
    [...own, ...scripts, ...constants],
    options === "{}" ? "" : options,
  );
}

/**
 * Identifies the content of a migrations folder or schema file, alike on every checkout: the location,
 * line ends and hidden files do not count. Files other than SQL do, as a `migrate` hook may run them.
 */
export function migrationsFingerprint(paths: string[], options = ""): string {
  const hash = createHash("sha256").update(options);
  const seen = new Set<string>();
  const visit = (path: string, name: string) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isFile()) {
      const text = readFileSync(path, "latin1").replaceAll("\r\n", "\n");
      hash.update(`${name}\0${text.length}\0`).update(text, "latin1");
    } else if (stats?.isDirectory() && !seen.has(realpathSync(path))) {
      seen.add(realpathSync(path));
      for (const entry of readdirSync(path).sort()) {
        if (/^\.|^node_modules$|\.md$/i.test(entry)) continue;
        visit(join(path, entry), `${name}/${entry.normalize()}`);
      }
    }
  };
  for (const path of paths) visit(path, "");
  return hash.digest("hex").slice(0, 32);
}
