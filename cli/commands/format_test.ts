import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

Deno.test("format --check reports, format writes, and migrations wait to be named", async () => {
  using project = new ScratchProject({
    "safeql.config.ts":
      'export default { connections: { migrationsDir: "db", queries: "sql", targets: [{ tag: "q" }] } };',
    "db/1.sql": "CREATE TABLE posts (id INT);\n",
    "sql/wide.sql": utf16("-- café\r\nSELECT Id\r\nFROM Posts;\r\n"),
    "sql/tidy.sql": "select id from posts;\n",
    "sql/.generated/tidy.sql.ts": "sql`SELECT 1`;\n",
    "main.ts": "await q`SELECT COUNT(*) FROM Posts WHERE Id=${ id }`;\n",
  });
  assert.deepEqual(await project.safeql("format", "--check"), {
    code: 1,
    stdout:
      "main.ts\nsql/wide.sql\n2 files would change. Run `safeql format`.\n",
    stderr: "",
  });
  assert.match(project.read("main.ts"), /SELECT/);

  assert.equal((await project.safeql("format")).code, 0);
  assert.equal(
    project.read("main.ts"),
    "await q`select count(*) from posts where id = ${ id }`;\n",
  );
  assert.deepEqual(
    readFileSync(project.path("sql/wide.sql")),
    utf16("-- café\r\nselect id from posts;\r\n"),
  );
  assert.equal((await project.safeql("format", "--check")).code, 0);

  await project.safeql("format", "db");
  assert.equal(project.read("db/1.sql"), "create table posts (id int);\n");
});

Deno.test("format needs no config, and goes on past a file that it cannot parse", async () => {
  using project = new ScratchProject({
    "a.sql": "SELECT Id, Slug FROM Posts WHERE Published = 1",
    "broken.ts": "sql`SELECT 1`; const = ;",
    "migrations/1.sql": "SELECT 1",
  });
  const { code, stdout } = await project.safeql("format");
  assert.equal(code, 1);
  assert.match(stdout, /broken\.ts:1:\d+.*Syntax error/s);
  assert.equal(
    project.read("a.sql"),
    "select id, slug from posts where published = 1",
  );
  assert.equal(project.read("migrations/1.sql"), "SELECT 1");

  const missing = await project.safeql("format", "nope");
  assert.equal(missing.code, 2);
  assert.match(missing.stderr, /^nope: error: There is no such file/);
});
