import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathsOf } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { findPrograms } from "../programs/find_programs.ts";
import { importedFiles } from "../programs/locate_import.ts";

/** The fingerprint of a spec's migrations or schema files. Programs count with the project's files that they import. */
export function sourceFingerprint(spec: EngineSpec): string {
  const scripts = (findPrograms(spec)?.files ?? [])
    .filter(({ script }) => script !== undefined).map(({ path }) => path);
  return migrationsFingerprint(
    ...pathsOf(spec.source),
    ...importedFiles(scripts),
  );
}

/**
 * Identifies the content of a migrations folder or schema file, alike on every checkout: the location,
 * line ends and hidden files do not count. Files other than SQL do, as a `migrate` hook may run them.
 */
export function migrationsFingerprint(...paths: string[]): string {
  const hash = createHash("sha256");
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
