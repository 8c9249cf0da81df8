import type { SchemaStatement } from "@safeql/adapters/internal/input";
import { pathsOf } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { isScript } from "../files/list_files.ts";
import { planMigrations } from "../migrations/plan_migrations.ts";
import { readMigrations } from "../migrations/read_migrations.ts";
import { readSqlFile } from "../migrations/read_sql_file.ts";
import { readScript } from "../scripts/read_script.ts";
import { expandGlobs } from "./expand_globs.ts";

/** In a setup file, these may need what the migrations make. */
const MAY_USE_TABLES =
  /^create\s+(?:or\s+replace\s+)?(?:function|procedure|(?:materialized\s+)?view)\s/i;

/** The forward statements of all of a schema's files, in order. Throws `SetupError`. */
export function readSchemaStatements(spec: EngineSpec): SchemaStatement[] {
  return [...readSetupStatements(spec), ...readOwnStatements(spec)];
}

/** What comes before a schema's own statements. A pulled schema already has it. Throws `SetupError`. */
export function readSetupStatements(spec: EngineSpec): SchemaStatement[] {
  const { source, setup = [] } = spec;
  return source.kind === "pulled"
    ? []
    : expandGlobs(setup).flatMap((file) => readFile(file, spec))
      .map((it) =>
        MAY_USE_TABLES.test(it.text) ? { ...it, mayWait: true } : it
      );
}

function readOwnStatements(spec: EngineSpec): SchemaStatement[] {
  const { source } = spec;
  if (source.kind === "migrations") {
    return readMigrations(
      planMigrations(source),
      { ...spec, setup: expandGlobs(spec.setup ?? []) },
      (file) => readFile(file, spec),
    );
  }
  const files = expandGlobs(pathsOf(source));
  const statements = files.flatMap((file) => readFile(file, spec));
  return files.length > 1
    ? statements.map((it) => ({ ...it, mayWait: true }))
    : statements;
}

function readFile(file: string, spec: EngineSpec): SchemaStatement[] {
  return isScript(file)
    ? readScript(file, spec.dialect).statements
    : readSqlFile(file, spec);
}
