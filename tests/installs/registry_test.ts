// Remote modules differ from linked ones: they have no path, no import map, and are not read from disk.
import assert from "node:assert/strict";
import { JsrRegistry } from "../support/jsr_registry.ts";
import { ScratchProject } from "../support/scratch_project.ts";

Deno.test("the packages work from a registry", async (t) => {
  using registry = await JsrRegistry.start();
  const connection = (dialect) => ({
    dialect,
    migrationsDir: "migrations",
    queries: `${dialect}_queries`,
    targets: [{ tag: dialect }],
  });
  using project = new ScratchProject({
    "deno.json": JSON.stringify({
      imports: { "@safeql/client": "jsr:@safeql/client" },
      lint: { plugins: ["jsr:@safeql/lint"], rules: { tags: [] } },
    }),
    "safeql.config.ts": `
      import { defineConfig } from "jsr:@safeql/lint/config";
      export default defineConfig({
        connections: ${JSON.stringify(["postgres", "sqlite"].map(connection))},
      });`,
    "migrations/1.sql":
      "create table posts (id integer primary key, title text not null);",
    "postgres_queries/find-post.sql":
      "select title from posts where id = :id;\n",
    "sqlite_queries/count-posts.sql": "select count(*) as n from posts;\n",
    // Only the TypeScript checker knows what `at` returns.
    "bad.ts": "postgres`insert into posts values (1, ${['a'].at(0)})`;\n" +
      "sqlite`select titel from posts`;\n",
    "main.ts": `
      import { DatabaseSync } from "node:sqlite";
      import { createNodeSqliteClient } from "@safeql/client";
      import { countPosts } from "./sqlite_queries/.generated/index.ts";
      const db = new DatabaseSync(":memory:");
      db.exec("create table posts (id); insert into posts values (1)");
      const { n }: { n: number } = await countPosts(createNodeSqliteClient(db));
      console.log(n);`,
  });
  project.env.JSR_URL = registry.url;

  await t.step("generate writes functions that run", async () => {
    const generated = await project.deno(
      "run",
      "-A",
      "jsr:@safeql/cli",
      "generate",
    );
    assert.equal(generated.code, 0, generated.stderr);
    assert.match(
      project.read("postgres_queries/.generated/find-post.sql.ts"),
      /title: string/,
    );
    const { stdout, stderr } = await project.deno("run", "--check", "main.ts");
    assert.equal(stdout, "1\n", stderr);
  });

  await t.step("deno lint finds faults in both dialects", async () => {
    const { stdout, stderr } = await project.deno("lint", "--json", "bad.ts");
    assert.ok(stdout, stderr);
    const [nullable, unknown, ...others] = JSON.parse(stdout).diagnostics;
    assert.match(nullable.message, /NOT NULL/);
    assert.match(unknown.message, /no such column: titel/);
    assert.deepEqual(others, []);
  });
});
