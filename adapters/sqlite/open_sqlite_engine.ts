import type { Engine, FilePlace } from "@safeql/core/internal/describe";
import { createSqliteDescriber } from "@safeql/core/internal/sqlite";
import { debug } from "../debug/debug_log.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import { applyMigrations } from "./apply_migrations.ts";
import { copySchema } from "./copy_schema.ts";
import { matchDriver } from "./driver_functions.ts";
import { loadDriver } from "./load_driver.ts";
import { MemorySession } from "./memory_session.ts";

/** Loads a schema into a SQLite in memory. Rejects with a `SetupError` if it cannot be loaded. */
// deno-lint-ignore require-await -- so that a failure is a rejection, as it is for every engine
export async function openSqliteEngine(
  { source, projectDir, driver, readStatements }: SchemaInput,
  { onProgress }: { onProgress?(place: FilePlace): void } = {},
): Promise<Engine> {
  const session = new MemorySession(loadDriver(projectDir));
  try {
    if (driver) matchDriver(session, driver);
    if (source.kind === "file") copySchema(source.path, session);
    else applyMigrations(readStatements(), session, onProgress);
  } catch (error) {
    session.database.close();
    throw error;
  }
  const describer = createSqliteDescriber(session);
  return {
    ...describer,
    describe(requests) {
      for (const { sql } of requests) debug(() => `prepare: ${sql}`);
      return describer.describe(requests);
    },
    close: () => Promise.resolve(void session.database.close()),
  };
}
