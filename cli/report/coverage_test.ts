import assert from "node:assert/strict";
import { notesProject } from "../../tests/support/notes_project.ts";

const targets = [{ tag: "sql" }, { call: "db.prepare" }];
const FILES = {
  "a.ts": [
    'import { SHARED } from "./queries.ts";',
    "db.prepare(SHARED);",
    'db.prepare("select title from notes").all();',
    'db.prepare("select title from notes where " + String(prompt()));',
    'store.all("select title from notes");',
    'store.all("select body from notes");',
    "export const f = (part: ReturnType<typeof make>) => sql`select title from notes ${part}`;",
    "const make = () => sql`where id = 1`;",
  ].join("\n"),
  "queries.ts":
    'export const SHARED = "select id from notes";\nexport const FAR = "delete from notes";',
  "b.ts": 'import { FAR } from "./queries.ts";\nconn.run(FAR);',
  "prose.ts": 'alert("Select a note from the list");',
};

Deno.test("every statement is checked or counted, once, with or without the cache", async () => {
  using project = notesProject(FILES, { targets });
  for (let run = 0; run < 2; run++) {
    const { code, stdout } = await project.safeql("check");
    assert.equal(code, 0);
    assert.equal(
      stdout,
      "Checked 2 of 7 queries in 2 files: no problems. 1 checked only in part, 4 skipped (--verbose says why).\n",
    );
  }
});

Deno.test("--verbose lists the rest by cause, and its lines of config claim them", async () => {
  using project = notesProject(FILES, { targets });
  const { stdout } = await project.safeql("check", "--verbose");
  assert.match(stdout, /^a\.ts:3:1: suggestion: .*\{ title: string \}$/m);
  assert.match(
    stdout,
    /^a\.ts:5:11: skipped: (No target names the call store\.all\.)\na\.ts:6:11: skipped: \1\n {2}To check these 2, add to `targets`: \{ call: "store\.all" \}\na\.ts:4:47: skipped: Part/m,
  );
  const advised = [...stdout.matchAll(/`targets`: \{ call: (".*") \}/g)]
    .map(([, name]) => ({ call: JSON.parse(name) }));
  using claimed = notesProject(FILES, { targets: [...targets, ...advised] });
  assert.match((await claimed.safeql("check")).stdout, /^Checked 5 of 7 /);
});

Deno.test("--max-unchecked exits 1 above its bound, in any format", async () => {
  using project = notesProject(FILES, { targets });
  assert.equal((await project.safeql("check", "--max-unchecked", "5")).code, 0);
  const over = await project.safeql(
    "check",
    "--max-unchecked=4",
    "--format",
    "json",
  );
  assert.deepEqual([over.code, JSON.parse(over.stdout)], [1, []]);
  assert.match(
    over.stderr,
    /5 queries are unchecked, and --max-unchecked allows 4/,
  );
  const bad = await project.safeql("check", "--max-unchecked", "1.5");
  assert.equal(bad.code, 2);
  assert.match(bad.stderr, /takes a whole number/);
});

Deno.test("a run with no paths that checks none of the SQL exits 2, and says what to add", async () => {
  using project = notesProject({
    "a.ts": 'db.prepare("select nope from notes");',
  });
  for (const format of ["pretty", "json"]) {
    const { code, stdout, stderr } = await project.safeql(
      "check",
      "--format",
      format,
    );
    assert.equal(code, 2);
    assert.doesNotMatch(stdout, /no problems/);
    assert.match(stderr, /none of it was checked.*\{ call: "db\.prepare" \}/);
  }
  assert.equal((await project.safeql("check", "a.ts")).code, 0);
});

Deno.test("a wrapper's own call is not a query, once its callers are checked", async () => {
  using project = notesProject({
    "a.ts": "export const all = (text: string) => db.prepare(text).all();\n" +
      'all("select title from notes");',
  }, { targets: [{ call: "db.prepare" }, { call: "all" }] });
  assert.match((await project.safeql("check")).stdout, /^Checked 1 of 1 /);
});

Deno.test("an edit to an imported constant is seen through the cache", async () => {
  using project = notesProject(FILES, { targets });
  assert.equal((await project.safeql("check")).code, 0);
  project.write({
    "queries.ts": 'export const SHARED = "select nope from notes";',
  });
  assert.match(
    (await project.safeql("check")).stdout,
    /^queries\.ts:1:31: .*nope/,
  );
});
