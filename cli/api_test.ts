import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { notesProject } from "../tests/support/notes_project.ts";
import { ScratchProject } from "../tests/support/scratch_project.ts";
import { check, generate } from "./api.ts";

const FILES = {
  "src/a.ts": "sql`select nope from notes`;",
  "b.ts": "sql`select title from notes`;",
};
const idsOf = (findings) => findings.map((it) => `${it.file} ${it.messageId}`);

Deno.test("check gives what --format json prints, from any folder", async () => {
  using project = notesProject(FILES);
  const findings = await check({ cwd: project.dir });
  assert.deepEqual(idsOf(findings), [
    "b.ts missingTypeAnnotations",
    "src/a.ts invalidQuery",
  ]);
  const printed = await project.safeql("check", "--format=json", "--no-cache");
  assert.deepEqual(findings, JSON.parse(printed.stdout));
  assert.deepEqual(
    idsOf(await check({ cwd: project.path("src"), paths: ["a.ts"] })),
    ["a.ts invalidQuery"],
  );
});

Deno.test("check fixes when asked, and each call sees the disk as it is", async () => {
  using project = notesProject(FILES);
  const cwd = project.dir;
  assert.deepEqual(idsOf(await check({ cwd, fix: true })), [
    "src/a.ts invalidQuery",
  ]);
  assert.equal(
    project.read("b.ts"),
    "sql<{ title: string }>`select title from notes`;",
  );
  project.write({
    "migrations/2.sql": "alter table notes add nope text not null;",
  });
  assert.deepEqual(idsOf(await check({ cwd })), [
    "src/a.ts missingTypeAnnotations",
  ]);
  project.write({ "migrations/2.sql": "alter tabel notes;" });
  assert.deepEqual(idsOf(await check({ cwd })), ["migrations/2.sql error"]);
  await assert.rejects(
    generate({ cwd }),
    /safeql\.config\.ts: There is nothing to generate/,
  );
});

Deno.test("calls at once each read their own .env", async () => {
  const config = `await new Promise((done) => setTimeout(done, 20));
    export default { connections: { dialect: "sqlite", migrationsDir: "migrations", targets: [{ tag: process.env.API_TAG }] } };`;
  const files = {
    "safeql.config.ts": config,
    "a.ts": "one`select nope`;",
    "b.ts": "two`select nope`;",
  };
  using first = notesProject({ ...files, ".env": "API_TAG=one" });
  using second = notesProject({ ...files, ".env": "API_TAG=two" });
  const both = await Promise.all(
    [first, second].map(({ dir }) => check({ cwd: dir })),
  );
  assert.deepEqual(both.map(idsOf), [["a.ts invalidQuery"], [
    "b.ts invalidQuery",
  ]]);
});

Deno.test("generate says what it changed and what it could not", async () => {
  using project = notesProject({
    "sql/good.sql": "select title from notes;",
    "sql/bad.sql": "select nope from notes;",
    "sql/.generated/tables.ts": "// mine",
  }, { queries: "sql" });
  const cwd = project.dir;
  const first = await generate({ cwd });
  assert.deepEqual(first.written, [
    "sql/.generated/good.sql.ts",
    "sql/.generated/index.ts",
  ]);
  assert.deepEqual(idsOf(first.findings), [
    "sql/.generated/tables.ts error",
    "sql/bad.sql invalidQuery",
  ]);
  assert.equal(project.read("sql/.generated/tables.ts"), "// mine");

  rmSync(project.path("sql/good.sql"));
  assert.deepEqual((await generate({ cwd })).removed, [
    "sql/.generated/good.sql.ts",
  ]);
  assert.ok(!existsSync(project.path("sql/.generated/good.sql.ts")));
  project.write({ "migrations/2.sql": "\nalter tabel notes;" });
  await assert.rejects(
    generate({ cwd }),
    /migrations\/2\.sql:2:7: .*syntax error/,
  );
});

Deno.test("with nothing to check, a call rejects and says why", async () => {
  using empty = new ScratchProject({ "a.ts": "" });
  await assert.rejects(
    check({ cwd: empty.dir }),
    /No safeql\.config\.ts was found/,
  );
  await assert.rejects(
    generate({ cwd: empty.path("gone") }),
    /gone: There is no such folder/,
  );
  using project = notesProject();
  await assert.rejects(
    check({ cwd: project.dir, paths: ["c.ts"] }),
    /c\.ts: There is no such file/,
  );
});

Deno.test("the calls print nothing, and the process then ends by itself", async () => {
  using project = notesProject({
    ...FILES,
    "sql/good.sql": "select body from notes;",
    "main.ts": `
      import { check, generate } from "jsr:@safeql/cli/api";
      await generate({ cwd: "." });
      console.log((await check({ cwd: "." })).length);`,
  }, { dialect: "postgres", queries: "sql" }).link();
  const run = await project.deno("run", "-qA", "main.ts");
  assert.deepEqual(run, { code: 0, stdout: "2\n", stderr: "" });
});
