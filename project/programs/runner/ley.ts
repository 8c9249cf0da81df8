import { OUR_DATABASE } from "./guard_sockets.ts";
import type { Run } from "./load_migrations.ts";

export async function runLey(run: Run): Promise<void> {
  // ley takes the first of these that it finds. Deno lets it find only one that has been imported.
  await run.importPackage("postgres").catch(() => run.importPackage("pg"));
  await run.library.up({
    cwd: run.staged,
    dir: ".",
    config: { ...OUR_DATABASE },
  });
}
