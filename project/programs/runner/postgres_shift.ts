import { OUR_DATABASE } from "./guard_sockets.ts";
import type { Run } from "./load_migrations.ts";

export async function runPostgresShift(run: Run): Promise<void> {
  const { default: postgres } = await run.importPackage("postgres");
  await run.library.default({
    sql: postgres({ ...OUR_DATABASE, max: 1 }),
    path: run.staged,
  });
}
