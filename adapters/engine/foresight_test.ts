import assert from "node:assert/strict";
import { notesProject } from "../../tests/support/notes_project.ts";
import { postgresSpec } from "../../tests/support/postgres_engines.ts";
import { openEmbeddedEngine } from "../embedded/open_embedded_engine.ts";
import { Analyser } from "./analyser.ts";
import { Foresight } from "./foresight.ts";

const STATEMENTS = [
  "select title from notes where id = $1",
  "select $1 as v",
  "select $1 + $1 as v",
  "select $1::int as v",
  "select id from notes where $1 is null",
  "select titel from notes where id = $1",
  "select id from notes where title = 1 and id = $1",
];
const HINTS = [
  { nullable: false },
  { kind: "integer", nullable: false },
  { kind: "integer", nullable: true },
  { kind: "string", nullable: false },
  { kind: "date", array: true, nullable: false },
  {},
  { kind: "date", nullable: false, declared: 0 },
  { kind: "bigint", nullable: false, declared: 20 },
];

const requests = (hint) =>
  STATEMENTS.map((sql) => ({ sql, parameters: [hint] }));
const specOf = (project) =>
  postgresSpec({ kind: "migrations", path: project.path("migrations") });

Deno.test("a foreseen description is used only where it is the engine's own", async () => {
  using project = notesProject();
  const engine = await openEmbeddedEngine(specOf(project), {
    cacheSchema: false,
  });
  const foresight = new Foresight();
  const guesses = requests(HINTS[0]);
  foresight.keep(guesses, await engine.foresee(guesses));
  for (const hint of HINTS) {
    const real = await engine.describe(requests(hint));
    requests(hint).forEach((request, index) => {
      assert.deepEqual(foresight.find(request) ?? real[index], real[index]);
    });
  }
  await engine.close();
  assert.deepEqual(
    requests(HINTS[1]).map((request) => foresight.find(request)?.kind),
    ["query", undefined, undefined, "query", undefined, "error", undefined],
  );
});

Deno.test("a guess changes no answer, and does not outlive its schema", async () => {
  using project = notesProject();
  const spec = specOf(project);
  const ask = (analyser, sql) =>
    analyser.describeSync(spec, [{ sql, parameters: [HINTS[1]] }]);
  const [wise, plain] = [0, 1].map(() => new Analyser({ cache: false }));
  ask(wise, "select $1");
  wise.foresee(spec, () => requests(HINTS[0]));
  for (const sql of STATEMENTS) {
    assert.deepEqual(ask(wise, sql), ask(plain, sql));
  }

  const sql = "select due from notes where id = $1";
  wise.foresee(spec, () => [{ sql, parameters: [HINTS[0]] }]);
  project.write({ "migrations/2.sql": "alter table notes add due date" });
  wise.refresh(spec, false);
  assert.equal(ask(wise, sql)[0].kind, "query");
  await Promise.all([wise.close(), plain.close()]);
});
