import { OUR_DATABASE } from "./guard_sockets.ts";
import type { Run } from "./load_migrations.ts";

export async function runNodePgMigrate(run: Run): Promise<void> {
  const { library, settings, staged } = run;
  // It was the default export before version 7.
  const runner = library.runner ?? library.default;
  await runner({
    databaseUrl: { ...OUR_DATABASE },
    dir: staged,
    direction: "up",
    count: Infinity,
    migrationsTable: settings.table ?? "pgmigrations",
    decamelize: settings.snakeCase !== undefined,
    // As its command does, though the function does not.
    singleTransaction: true,
    log() {},
  });
}
