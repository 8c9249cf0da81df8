import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { notesProject } from "../../tests/support/notes_project.ts";
import { check, generate } from "../api.ts";

Deno.test("check reports a name clash as generate does, with the cache too", async () => {
  using project = notesProject({
    "sql/find-note.sql": "select title from notes;",
    "sql/other.sql": "select body from notes;",
  }, { queries: "sql" });
  const cwd = project.dir;
  await generate({ cwd });
  // A report that rests on a file this new would not be stored at all.
  await delay(25);
  assert.deepEqual(await check({ cwd }), []);

  project.write({ "sql/old/find_note.sql": "select id from notes;" });
  const { findings } = await generate({ cwd });
  assert.deepEqual(findings.map(({ file }) => file), [
    "sql/find-note.sql",
    "sql/old/find_note.sql",
  ]);
  assert.match(
    findings[0].message,
    /function name findNote: this one, and one in sql\/old\/find_note\.sql/,
  );
  await delay(25);
  assert.deepEqual(await check({ cwd }), findings);
  assert.deepEqual(await check({ cwd, paths: ["sql/find-note.sql"] }), [
    findings[0],
  ]);
  const { stderr } = await project.link().deno(
    "lint",
    "sql/.generated/find-note.sql.ts",
  );
  assert.match(
    stderr,
    /cannot be brought up to date: .*function name findNote/,
  );

  rmSync(project.path("sql/old"), { recursive: true });
  assert.deepEqual(await check({ cwd }), []);
});
