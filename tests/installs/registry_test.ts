// Remote modules differ from linked ones: they have no path, no import map, and are not read from disk.
import assert from "node:assert/strict";
import { join } from "node:path";
import process from "node:process";
import { npmLayer } from "../support/jsr_npm_layer.ts";
import { JsrRegistry } from "../support/jsr_registry.ts";
import { linkPackages } from "../support/npm_package.ts";
import { installPackages } from "../support/npm_packages.ts";
import { programProject } from "../support/program_project.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import {
  assertTypos,
  POSTGRES_TYPO_FILES,
  succeed,
  TYPO_FILES,
} from "../support/typo_project.ts";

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

  await t.step("migrations that are programs run", async () => {
    using user = programProject(["knex"], {
      "safeql.config.ts": `export default { connections: ${
        JSON.stringify({ ...connection("sqlite"), queries: undefined })
      } };`,
      "deno.json": '{ "nodeModulesDir": "none" }',
      "migrations/1.ts":
        "export const up = (knex: any) => knex.raw('create table a (b text not null)');",
    });
    user.env.JSR_URL = registry.url;
    const { stdout, stderr } = await user.deno(
      "run",
      "-A",
      "jsr:@safeql/cli",
      "describe",
      "select b from a",
    );
    assert.match(stdout, /b: string/, stderr);
  });

  await t.step("Node runs them through JSR's npm layer", async () => {
    const { files, dependencies } = npmLayer(registry.folders);
    using user = new ScratchProject({ ...POSTGRES_TYPO_FILES, ...files });
    linkPackages(
      user,
      join(installPackages(dependencies), "node_modules"),
      ...Object.keys(dependencies),
    );
    const main = "node_modules/@jsr/safeql__cli/main.js";
    assertTypos(await user.run("node", [main, "check", "--format=json"]), 2);
  });

  await t.step(
    "after deno cache, they need no registry and no change to the lock file",
    async () => {
      using user = new ScratchProject(TYPO_FILES).link({ links: [] });
      user.env.JSR_URL = registry.url;
      // Its own, so that it holds nothing that other runs fetched.
      user.env.DENO_DIR = user.path(".deno");
      user.write({ ".gitignore": ".deno" });
      await succeed(
        user,
        process.execPath,
        "cache",
        "jsr:@safeql/cli",
        "jsr:@safeql/lint",
      );
      registry.empty();
      const lock = user.read("deno.lock");
      assertTypos(
        await user.deno(
          "run",
          "-A",
          "--frozen",
          "--cached-only",
          "jsr:@safeql/cli",
          "check",
          "--format=json",
          "--no-cache",
        ),
      );
      assertTypos(await user.deno("lint", "--json", "typo.ts"));
      assert.equal(user.read("deno.lock"), lock);
    },
  );
});
