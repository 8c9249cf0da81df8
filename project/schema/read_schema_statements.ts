import type { SchemaStatement } from "@safeql/adapters/internal/input";
import { pathsOf } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { planMigrations } from "../migrations/plan_migrations.ts";
import { readMigrations } from "../migrations/read_migrations.ts";
import { readSqlFile } from "../migrations/read_sql_file.ts";

/** The forward statements of all of a schema's files, in order. Throws `SetupError`. */
export function readSchemaStatements(spec: EngineSpec): SchemaStatement[] {
  const { source } = spec;
  const own = source.kind === "migrations"
    ? readMigrations(planMigrations(source), spec, () => [])
    : pathsOf(source).flatMap((file) => readSqlFile(file, spec));
  return [...readSetupStatements(spec), ...own];
}

/** What comes before a schema's own statements. A pulled schema already has it. Throws `SetupError`. */
export function readSetupStatements(spec: EngineSpec): SchemaStatement[] {
  const { source, setup = [] } = spec;
  return source.kind === "pulled"
    ? []
    : setup.flatMap((file) => readSqlFile(file, spec));
}
