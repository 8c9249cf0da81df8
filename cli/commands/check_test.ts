import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { notesProject, placesOf } from "../../tests/support/notes_project.ts";

const GOOD = "sql<{ title: string }>`select title from notes`;\n";
const JSON_RUN = ["check", "--format", "json"];

Deno.test("check finds, shows and fixes mistakes on embedded Postgres", async () => {
  using project = notesProject({
    "src/b.ts": "sql`select id, body from notes`;\n",
    "src/a.ts": `${GOOD}/* 😀 */ sql\`select titel from notes\`;\n`,
  }, { dialect: "postgres" });

  const json = await project.safeql(...JSON_RUN);
  assert.equal(json.code, 1);
  const [{ message, ...invalid }, missing] = JSON.parse(json.stdout);
  assert.deepEqual(invalid, {
    file: "src/a.ts",
    line: 2,
    column: 21,
    endLine: 2,
    endColumn: 26,
    rule: "check-sql",
    severity: "error",
    messageId: "invalidQuery",
  });
  assert.match(message, /column "titel" does not exist.*notes\.title/s);
  assert.equal(missing.messageId, "missingTypeAnnotations");

  const pretty = await project.safeql("check");
  assert.match(pretty.stdout, /^src\/a\.ts:2:21: error: .*"titel"/);
  assert.ok(pretty.stdout.includes(
    "  2 | /* 😀 */ sql`select titel from notes`;\n    |                     ^^^^^\n",
  ));
  assert.match(
    pretty.stdout,
    /Checked 3 of 3 queries in 2 files: 2 problems\. 1 can be fixed with --fix\.\n$/,
  );
  assert.ok(!pretty.stdout.includes("\x1b"));

  const fixed = await project.safeql("check", "--fix", "src/b.ts");
  assert.equal(fixed.code, 0, fixed.stdout);
  assert.equal(
    project.read("src/b.ts"),
    "sql<{ id: number; body: string | null }>`select id, body from notes`;\n",
  );
});

Deno.test("a broken migration is reported once, at its line, with exit 2", async () => {
  using project = notesProject({
    "migrations/2_tags.sql": "-- Tags\ncreate tabel tags (id int);\n",
    "a.ts": GOOD,
    "b.ts": GOOD,
  });
  const pretty = await project.safeql("check");
  assert.equal(pretty.code, 2);
  assert.deepEqual(
    (pretty.stdout + pretty.stderr).match(/\S+: error/g),
    ["migrations/2_tags.sql:2:8: error"],
  );
  const json = await project.safeql(...JSON_RUN);
  assert.equal(json.code, 2);
  assert.deepEqual(placesOf(json), ["migrations/2_tags.sql:2:8 error"]);

  project.write({ "a.ts": "", "b.ts": "" });
  assert.equal((await project.safeql("check")).code, 2);
});

Deno.test("a fix keeps the file's encoding and line ends", async () => {
  const before = "// é\r\nsql`select title\r\n  from notes`;\r\n";
  const after = before.replace("sql", "sql<{ title: string }>");
  const encodings = {
    "utf8.ts": (text: string) => Buffer.from(text),
    "bom é.mts": (text: string) => Buffer.from(`\ufeff${text}`),
    "le.cts": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "be.tsx": (text: string) =>
      Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  };
  const entries = Object.entries(encodings);
  using project = notesProject(
    Object.fromEntries(entries.map(([name, encode]) => [name, encode(before)])),
  );
  const run = await project.safeql("check", "--fix");
  assert.equal(run.code, 0, run.stdout + run.stderr);
  assert.match(run.stdout, /Fixed 4 problems/);
  for (const [name, encode] of entries) {
    assert.deepEqual(readFileSync(project.path(name)), encode(after), name);
  }
});

Deno.test("a file that cannot be read or parsed is reported, and the rest are checked", async () => {
  const BAD = "sql`select nope from notes`;\n";
  const deep = 50_000;
  using project = notesProject({
    "broken.ts": `${GOOD}const = 1;\n`,
    "chain.ts": `${BAD}const text = ""${' + "a"'.repeat(1500)};`,
    "deep.ts": `${GOOD}x = ${"(".repeat(deep)}1${")".repeat(deep)};`,
    "dense.ts": GOOD + "x\n".repeat(2_000_000),
    "huge.ts": GOOD + " ".repeat(17 * 1024 * 1024),
    "latin1.ts": Buffer.from(`// café\n${GOOD}`, "latin1"),
    "latin1_without_sql.js": Buffer.from("// café\n", "latin1"),
    "legacy.cjs": `${BAD}return;\n`,
    "view.jsx": `<p>{sql\`select title from notes\`}</p>;\n${BAD}`,
  });
  const run = await project.safeql(...JSON_RUN);
  assert.equal(run.code, 1);
  assert.deepEqual(placesOf(run), [
    "broken.ts:2:7 error",
    "chain.ts:1:12 invalidQuery",
    "deep.ts:1:1 error",
    "dense.ts:1:1 error",
    "huge.ts:1:1 error",
    "latin1.ts:1:7 error",
    "legacy.cjs:1:12 invalidQuery",
    "view.jsx:2:12 invalidQuery",
  ]);
  assert.match(
    run.stdout,
    /Syntax error.*nests too deeply.*over the limit.*too large.*Windows-1252/s,
  );
});

Deno.test("a query that would take all of SQLite's memory is reported, and the rest are checked", async () => {
  const steps = Array.from(
    { length: 28 },
    (_, i) => `, c${i + 1} as (select id + id as id from c${i})`,
  );
  using project = notesProject({
    "a.ts": `sql\`with c0 as (select id from notes)${
      steps.join("")
    } select id from c28\`;\nsql\`select nope from notes\`;`,
  });
  const run = await project.safeql(...JSON_RUN);
  assert.deepEqual(placesOf(run), [
    "a.ts:1:4 invalidQuery",
    "a.ts:2:12 invalidQuery",
  ]);
  assert.match(run.stdout, /out of memory/);
});

Deno.test("github and sarif output escape users' text", async () => {
  using project = notesProject({
    "a,b%c #1.ts": 'sql`select "100%\\n::warning::{0}".x from notes`;\n',
  });
  const github = await project.safeql("check", "--format", "github");
  assert.equal(github.code, 1);
  assert.match(
    github.stdout,
    /^::error file=a%2Cb%25c #1\.ts,line=1,endLine=1,col=12,endColumn=\d+,title=safeql\/check-sql::.*100%25%0A::warning::.*\n$/,
  );

  const sarif = await project.safeql("check", "--format", "sarif");
  const { version, runs: [{ results: [result] }] } = JSON.parse(sarif.stdout);
  assert.equal(version, "2.1.0");
  assert.equal(result.ruleId, "check-sql");
  assert.match(result.message.text, /100%\n::warning::\{\{0\}\}/);
  const { artifactLocation, region } = result.locations[0].physicalLocation;
  assert.equal(decodeURIComponent(artifactLocation.uri), "a,b%c #1.ts");
  assert.ok(!artifactLocation.uri.includes("#"));
  assert.deepEqual([region.startLine, region.startColumn], [1, 12]);
});

Deno.test("query files are checked, and other .sql files are not", async () => {
  using project = notesProject({
    "sql/notes/find.SQL": "select titel\nfrom notes where id = :id",
    "seed.sql": "nonsense",
  }, { queries: "./sql" });
  const places = placesOf(await project.safeql(...JSON_RUN));
  assert.deepEqual(places.filter((place) => place.endsWith("invalidQuery")), [
    "sql/notes/find.SQL:1:8 invalidQuery",
  ]);
  assert.ok(!places.some((place) => place.startsWith("seed.sql")));
});
