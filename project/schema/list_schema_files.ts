import { pathsOf } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { isScript } from "../files/list_files.ts";
import { planMigrations } from "../migrations/plan_migrations.ts";
import { readScript } from "../scripts/read_script.ts";
import { expandGlobs } from "./expand_globs.ts";
import { extensionArchives } from "./extension_archives.ts";

/** The files that a schema's statements rest on. Throws `SetupError`. */
export function listSchemaFiles(spec: EngineSpec): string[] {
  const { source, dialect, setup = [] } = spec;
  const { files, inputs } = source.kind === "migrations"
    ? planMigrations(source)
    : { files: expandGlobs(pathsOf(source)), inputs: [] };
  const own = [...expandGlobs(setup), ...files];
  const imported = own.filter(isScript).flatMap((file) =>
    readScript(file, dialect).inputs
  );
  const archives = extensionArchives(spec).map(([, path]) => path);
  return [...new Set([...own, ...inputs, ...imported, ...archives])];
}
