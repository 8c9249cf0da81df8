import type { Engine, FilePlace } from "@safeql/core/internal/describe";
import { createSqliteDescriber } from "@safeql/core/internal/sqlite";
import { debug } from "../debug/debug_log.ts";
import type { Gap } from "../gaps/gap.ts";
import { withGaps } from "../gaps/with_gaps.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import { applyMigrations } from "./apply_migrations.ts";
import { copySchema } from "./copy_schema.ts";
import { declareFunctions } from "./declared_functions.ts";
import { matchDriver } from "./driver_functions.ts";
import { loadDriver } from "./load_driver.ts";
import { MemorySession } from "./memory_session.ts";

/** Loads a schema into a SQLite in memory. Rejects with a `SetupError` if it cannot be loaded. */
export async function openSqliteEngine(
  input: SchemaInput,
  { onProgress }: { onProgress?(place: FilePlace): void } = {},
): Promise<Engine> {
  const { source, projectDir, driver } = input;
  let gaps: Gap[];
  const session = new MemorySession(loadDriver(projectDir));
  try {
    if (driver) matchDriver(session, driver);
    const known = declareFunctions(session, input.functions ?? {});
    gaps = source.kind === "file"
      ? copySchema(source.path, session)
      : await applyMigrations(
        input.readStatements(),
        session,
        onProgress,
        known,
      );
  } catch (error) {
    session.database.close();
    throw error;
  }
  const describer = createSqliteDescriber(session, input);
  return withGaps(
    {
      ...describer,
      describe(requests) {
        for (const { sql } of requests) debug(() => `prepare: ${sql}`);
        return describer.describe(requests);
      },
      close: () => Promise.resolve(void session.database.close()),
    },
    gaps,
    input,
  );
}
