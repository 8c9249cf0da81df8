import type { SchemaStatement } from "@safeql/adapters/internal/input";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { isScript } from "../files/list_files.ts";
import type { MigrationPlan } from "./plan_migrations.ts";
import { readSqlFile } from "./read_sql_file.ts";

/** The forward statements of a folder of migrations, in order. Throws `SetupError`. */
export function readMigrations(
  { files }: MigrationPlan,
  spec: EngineSpec,
  readScript: (file: string) => SchemaStatement[],
): SchemaStatement[] {
  return files.flatMap((file) =>
    isScript(file) ? readScript(file) : readSqlFile(file, spec)
  );
}
