import assert from "node:assert/strict";
import { createPostgresDescriber } from "@safeql/core/internal/postgres";
import { notesProject } from "../../testing/notes_project.ts";
import { postgresSpec } from "../../testing/postgres_engines.ts";
import { openEmbeddedSession } from "./embedded_session.ts";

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
];

Deno.test("foreseeing a statement saves work, and changes no answer", async () => {
  using project = notesProject();
  const session = await openEmbeddedSession(
    postgresSpec({ kind: "migrations", path: project.path("migrations") }),
    { cacheSchema: false },
  );
  let prepared = 0;
  const plain = createPostgresDescriber(session);
  const wise = createPostgresDescriber({
    query: (sql) => session.query(sql),
    prepare: (all) => (prepared += all.length, session.prepare(all)),
  });
  const requests = (hint) =>
    STATEMENTS.map((sql) => ({ sql, parameters: [hint] }));
  for (const hint of HINTS) {
    await wise.foresee(requests(HINTS[0]));
    assert.deepEqual(
      await wise.describe(requests(hint)),
      await plain.describe(requests(hint)),
    );
  }

  await wise.foresee(requests(HINTS[0]));
  prepared = 0;
  await wise.describe(requests(HINTS[1]).slice(0, 1));
  assert.equal(prepared, 0);
  await session.close();
});
