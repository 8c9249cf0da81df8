import assert from "node:assert/strict";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { configText, notesProject } from "../../tests/support/notes_project.ts";
import { RunningProcess } from "../../tests/support/running_process.ts";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";

Deno.test("check --watch follows sources, types, migrations and the config, and survives their faults", async () => {
  using project = notesProject({
    "src/a.ts": 'import type { Row } from "./row.ts";\n' +
      "sql<Row>`select title from notes`;\n",
    "src/row.ts": "export type Row = { title: string };",
  });
  const main = join(CHECKOUT, "cli/main.ts");
  await using watcher = new RunningProcess(
    project,
    ["run", "-A", main, "check", "--watch"],
  );
  await watcher.until(/Checked 1 of 1 queries in 1 file: no problems/);

  const steps: [Record<string, string>, RegExp][] = [
    [{ "src/row.ts": "export type Row = { title: number };" }, /src\/a\.ts:2/],
    [{ "src/row.ts": "export type Row = { title: string };" }, /no problems/],
    [
      { "src/new.dir/b.ts": "sql`select due from notes`" },
      /no such column: due/,
    ],
    [{ "src/new.dir/b.ts": "sql`select 1`; (" }, /Syntax error/],
    [{
      "src/new.dir/b.ts": "sql<{ due: string | null }>`select due from notes`",
    }, /due/],
    [{ "migrations/2.sql": "alter tabel notes" }, /migrations\/2\.sql:1/],
    [
      { "migrations/2.sql": "alter table notes add due text" },
      /2 files: no problems/,
    ],
    [{ "safeql.config.ts": "export default {" }, /could not be loaded/],
    [
      { "safeql.config.ts": configText({ nullAsUndefined: true }) },
      /undefined/,
    ],
  ];
  for (const [files, expected] of steps) {
    project.write(files);
    await watcher.until(expected);
  }
  rmSync(project.path("src/new.dir"), { recursive: true });
  await watcher.until(/Checked 1 of 1 queries in 1 file: no problems/);

  Deno.kill(watcher.child.pid, "SIGINT");
  const [code] = await once(watcher.child, "close");
  assert.ok(code === 0 || code === 130, `exit code ${code}`);
});

Deno.test("what goes from a new folder before it is watched is noticed", async () => {
  for (const doomed of ["sql/deep/a.sql", "sql/deep"]) {
    using project = new ScratchProject({
      "sql/deep/a.sql": "",
      "main.ts": `
        import { watch } from ${
        JSON.stringify(import.meta.resolve("./watch.ts"))
      };
        import { Projects } from "jsr:@safeql/project/internal";
        const folders = [Deno.cwd()];
        await watch(new Projects(), Deno.cwd(), {
          async run(isFirst) {
            if (!isFirst) return console.log("ran again");
            folders.push(Deno.cwd() + "/sql/deep");
            Deno.removeSync("${doomed}", { recursive: true });
          },
          folders: () => folders,
          matters: () => false,
        });`,
    }).link();
    await using watcher = new RunningProcess(project, ["run", "-A", "main.ts"]);
    assert.match(await watcher.until(/ran again|error/), /ran again/);
  }
});
