import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";
import type { DataFolder } from "../../adapters/embedded/data_folder.ts";
import { StateCache } from "./state_cache.ts";

const FOLDER: DataFolder = new Map([
  ["base", null],
  ["base/1", new Uint8Array(1000).fill(7)],
  ["empty", new Uint8Array()],
]);

Deno.test("a state that is damaged, cut short or under another key is a miss", async () => {
  using project = new ScratchProject();
  const cache = new StateCache(project.dir);
  cache.write("a", FOLDER);
  assert.deepEqual(await cache.read("a"), FOLDER);

  const whole = readFileSync(project.path("postgres/a.pgdata"));
  project.write({ "postgres/b.pgdata": whole });
  assert.equal(await cache.read("b"), undefined);
  for (const bytes of [whole.with(500, 0), whole.subarray(0, 500), ""]) {
    project.write({ "postgres/a.pgdata": bytes });
    assert.equal(await cache.read("a"), undefined);
  }
  cache.write("a", FOLDER);
  assert.deepEqual(await cache.read("a"), FOLDER);
});

Deno.test("room is made from the longest unused states and abandoned drafts only", async () => {
  using project = new ScratchProject({
    "postgres/.safeql-killed.tmp": "",
    "postgres/.safeql-running.tmp": "",
    "postgres/notes.txt": "",
  });
  const cache = new StateCache(project.dir, 2500);
  cache.write("used", FOLDER);
  cache.write("unused", FOLDER);
  ["used.pgdata", "unused.pgdata", ".safeql-killed.tmp", "notes.txt"]
    .forEach((name, age) =>
      utimesSync(project.path(`postgres/${name}`), age, age)
    );
  await cache.read("used");
  cache.write("new", FOLDER);
  assert.deepEqual(
    readdirSync(project.path("postgres")).sort(),
    [".safeql-running.tmp", "new.pgdata", "notes.txt", "used.pgdata"],
  );
});

Deno.test("a cache whose folder cannot be made stays silent", async () => {
  using project = new ScratchProject({ "file": "" });
  const cache = new StateCache(project.path("file"));
  assert(!cache.isWritable());
  cache.write("a", FOLDER);
  assert.equal(await cache.read("a"), undefined);
});

Deno.test("without permission to write, as under deno lint, it still reads", async () => {
  using project = new ScratchProject({
    "main.ts": `
      import { StateCache } from "${import.meta.resolve("./state_cache.ts")}";
      const cache = new StateCache("cache");
      const folder = await cache.read("a");
      cache.write("b", folder);
      console.log(cache.isWritable(), folder.size);`,
  });
  new StateCache(project.path("cache")).write("a", FOLDER);
  const config = join(CHECKOUT, "deno.json");
  const run = await project.deno("run", "-RE", "--config", config, "main.ts");
  assert.equal(run.stdout, "false 3\n", run.stderr);
  assert.deepEqual(readdirSync(project.path("cache/postgres")), ["a.pgdata"]);
});

Deno.test("runs that write one state at once, and are killed, never spoil it", async () => {
  using project = new ScratchProject({
    "main.ts": `
      import { StateCache } from "${import.meta.resolve("./state_cache.ts")}";
      const folder = new Map([["file", new Uint8Array(2e6).fill(Deno.pid)]]);
      new StateCache("cache").write("a", folder);
      console.log("written");
      while (true) new StateCache("cache").write("a", folder);`,
  });
  const args = [
    "run",
    "-A",
    "--config",
    join(CHECKOUT, "deno.json"),
    "main.ts",
  ];
  const runs = [1, 2].map(() =>
    spawn(process.execPath, args, { cwd: project.dir })
  );
  const cache = new StateCache(project.path("cache"));
  try {
    await Promise.all(runs.map((run) => once(run.stdout, "data")));
    for (let i = 0; i < 20; i++) assert(await cache.read("a"));
  } finally {
    await Promise.all(
      runs.map((run) => run.kill("SIGKILL") && once(run, "close")),
    );
  }
  assert.equal((await cache.read("a"))?.get("file")?.length, 2e6);
});
