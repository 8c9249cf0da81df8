import assert from "node:assert/strict";
import { join } from "node:path";
import { type EngineSpec, LIMITS } from "@safeql/core/internal/describe";
import { notesProject } from "../../tests/support/notes_project.ts";
import {
  CHECKOUT,
  type ScratchProject,
} from "../../tests/support/scratch_project.ts";
import { WorkerEngine } from "../../tests/support/worker_engine.ts";

function specOf(project: ScratchProject, dialect: EngineSpec["dialect"]) {
  const source = { kind: "migrations", path: project.path("migrations") };
  return {
    dialect,
    source,
    projectDir: project.dir,
    plugins: [],
  } as EngineSpec;
}

Deno.test("queries past a limit are refused, and the rest are answered", async () => {
  using project = notesProject();
  const depth = LIMITS.queryNesting + 1;
  const queries = [
    `select '${"x".repeat(LIMITS.queryLength)}'`,
    `select ${"(".repeat(depth)}1${")".repeat(depth)}`,
    "select 1\0, nope",
    `select 1${" + 1".repeat(100_000)}`,
    `select ${"not ".repeat(100_000)}true`,
    `select 1${" union select 1".repeat(30_000)}`,
    "select title from notes",
  ];
  for (const dialect of ["postgres", "sqlite"] as const) {
    await using engine = new WorkerEngine(specOf(project, dialect));
    const answers = await engine.describe(...queries);
    const messages = answers.map((it) => it.kind === "error" ? it.message : "");
    assert.match(messages[0], /over the limit of 1000000/);
    assert.match(messages[1], /deeper than the limit of 200/);
    assert.match(messages[2], /NUL character/);
    for (const message of messages) {
      assert.doesNotMatch(message, /SafeQL failed/);
    }
    assert.equal(answers.at(-1)!.kind, "query", dialect);
  }
});

Deno.test("a migration that never ends is stopped at its line, whether or not the caller blocks", async () => {
  using project = notesProject({
    "migrations/2_spin.sql": "select 1;\ndo $$ begin loop end loop; end $$;\n",
  });
  const spec = specOf(project, "postgres");
  const limits = { migrationStepSeconds: 2 };
  const stopped = (
    error: Error & { place: { file: string; line: number } },
  ) => {
    assert.match(error.message, /stopped here, at the limit of 2 s/);
    assert.equal(error.place.file, project.path("migrations/2_spin.sql"));
    assert.equal(error.place.line, 2);
    return true;
  };
  await using waiting = new WorkerEngine(spec, limits);
  await assert.rejects(waiting.describe("select 1"), stopped);

  await using blocking = new WorkerEngine(spec, limits);
  assert.throws(() => blocking.describeSync("select 1"), stopped);
  project.write({ "migrations/2_spin.sql": "" });
  blocking.invalidate();
  assert.equal(blocking.describeSync("select 1")[0].kind, "query");
});

Deno.test("an engine that was given up on stops running", async () => {
  using project = notesProject({
    "migrations/2_spin.sql": "do $$ begin loop end loop; end $$;\n",
  });
  // In a process of its own, where nothing else uses the processor.
  project.write({
    "host.ts": `
      import process from "node:process";
      import { WorkerEngine } from "${
      import.meta.resolve("../../tests/support/worker_engine.ts")
    }";
      const spec = ${JSON.stringify(specOf(project, "postgres"))};
      const engine = new WorkerEngine(spec, { migrationStepSeconds: 1 });
      console.log((await engine.open().catch((error) => error)).place.file);
      for (let tries = 0; tries < 60; tries++) {
        const before = process.cpuUsage();
        await new Promise((resolve) => setTimeout(resolve, 500));
        if (process.cpuUsage(before).user < 20_000) process.exit(0);
      }
      process.exit(1);`,
  });
  const config = join(CHECKOUT, "deno.json");
  const run = await project.deno("run", "-A", "--config", config, "host.ts");
  assert.equal(run.stdout.trim(), project.path("migrations/2_spin.sql"));
  assert.equal(run.code, 0, run.stderr);
});

Deno.test("a blocking caller gets a reply larger than the shared memory", async () => {
  using project = notesProject();
  await using engine = new WorkerEngine(specOf(project, "sqlite"));
  const name = "é😀".repeat(100_000);
  const [answer] = engine.describeSync(`select 1 as "${name}"`);
  assert.ok(answer.kind === "query" && answer.columns[0].name === name);
});

Deno.test("a pasted non-breaking space is named, in a query and in a migration", async () => {
  const sql = "select '\u00a0' as a from\u00a0notes where id = 1";
  for (const dialect of ["postgres", "sqlite"] as const) {
    using project = notesProject();
    await using engine = new WorkerEngine(specOf(project, dialect));
    const [answer] = await engine.describe(sql);
    assert.match(answer.hint, /^U\+00A0 here is an invisible character/);
    assert.equal(answer.position, 20);

    project.write({ "migrations/2.sql": "-- \u00a0\ndrop\u200b table notes" });
    engine.invalidate();
    const error = await engine.open().catch((error) => error);
    assert.match(error.message, /U\+200B/);
    assert.deepEqual([error.place.line, error.place.column], [2, 5]);
  }
});

Deno.test("a type that doubles with each step is widened, and stays small", async () => {
  using project = notesProject();
  const chain = (first, next) =>
    `with c0 as (select ${first} as v)${
      Array.from({ length: 60 }, (_, i) =>
        `, c${i + 1} as (select ${next} as v from c${i})`).join("")
    } select v from c60`;
  await using engine = new WorkerEngine(specOf(project, "postgres"));
  const answers = await engine.describe(
    chain("to_json(1)", "json_build_object('a', v, 'b', v)"),
    chain("row(1)", "row(v, v)"),
    chain(
      "to_jsonb(1)",
      "(select jsonb_agg(x) from (select v as a, v as b) x)",
    ),
  );
  for (const answer of answers) {
    assert.equal(answer.kind, "query");
    assert.ok(JSON.stringify(answer).length < 100 * LIMITS.typeParts);
  }
});
