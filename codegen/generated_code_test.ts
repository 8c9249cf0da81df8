import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { fileURLToPath, pathToFileURL } from "node:url";
import pg from "pg";
import { createNodeSqliteClient, createPgClient } from "@safeql/client";
import { GeneratedProject } from "../tests/support/generated_project.ts";
import { PostgresServer } from "../tests/support/postgres_server.ts";

const testdata = (path: string) =>
  fileURLToPath(new URL(`testdata/${path}`, import.meta.url));

const SETTINGS = ["none", "zod", "zod-mini", "valibot", "arktype"]
  .flatMap((validator) =>
    [true, false].map((prettyErrors) => ({ validator, prettyErrors }))
  );

/** SQLite has each validator, in alternate error modes, which no dialect affects. */
const SQLITE_SETTINGS = SETTINGS.filter((_, i) => i % 4 === 0 || i % 4 === 3);

/** A connection, with its own folder of queries, for each dialect and setting. */
const FOLDERS = ["postgres", "sqlite"].flatMap((dialect) =>
  (dialect === "sqlite" ? SQLITE_SETTINGS : SETTINGS).map((generate) => ({
    dialect,
    generate,
    queries: `${dialect}-${generate.validator}-${generate.prettyErrors}`,
  }))
);
const SYNC_CAMEL = {
  dialect: "sqlite",
  generate: { sync: true, casing: "camel", validator: "zod" },
  nullAsUndefined: true,
  queries: "sync-camel",
};
const OVERRIDDEN = {
  dialect: "postgres",
  driver: "pg",
  generate: { validator: "valibot" },
  overrides: {
    columns: { "attachments.meta": { type: "Meta", from: "./meta" } },
  },
  queries: "overridden",
};

Deno.test("generated code", async (t) => {
  const connections = [...FOLDERS, SYNC_CAMEL, OVERRIDDEN].map((it) => ({
    ...it,
    definitions: testdata(`${it.dialect}/definitions.sql`),
  }));
  using project = new GeneratedProject({
    "safeql.config.ts": `export default ${JSON.stringify({ connections })}`,
    "meta.ts": "export type Meta = { width: number };\n",
  });
  for (const { dialect, queries } of connections) {
    for (const source of ["sql", `${dialect}/sql`]) {
      cpSync(testdata(source), project.path(queries), { recursive: true });
    }
  }
  const { code, stdout, stderr } = await project.safeql("generate");
  assert.equal(code, 0, stdout + stderr);
  const load = (queries: string) =>
    import(pathToFileURL(project.path(`${queries}/.generated/index.ts`)).href);

  await t.step(
    "passes every tool, and has the same types under every validator",
    async () => {
      for (const { queries } of FOLDERS) {
        project.write({
          [`${queries}/types.ts`]: "// deno-fmt-ignore-file\n" +
            readFileSync(testdata("types.ts")),
        });
      }
      const modules = connections.flatMap(({ queries }) =>
        readdirSync(project.path(queries), {
          recursive: true,
          encoding: "utf8",
        })
          .filter((name) => name.endsWith(".ts"))
          .map((name) => `${queries}/${name}`)
      );
      await project.assertClean(modules);
      for (
        const module of modules.filter((name) => !name.endsWith("types.ts"))
      ) {
        assert.doesNotMatch(project.read(module), /deno-fmt-ignore/, module);
      }
    },
  );

  await using server = await PostgresServer.start();
  async function open(dialect: string) {
    const schema = readFileSync(testdata(`${dialect}/definitions.sql`), "utf8");
    if (dialect === "sqlite") {
      const database = new DatabaseSync(":memory:");
      database.exec(schema);
      const client = createNodeSqliteClient(database);
      return { client, [Symbol.asyncDispose]: () => database.close() };
    }
    const driver = new pg.Client(await server.createDatabase(schema));
    await driver.connect();
    return {
      client: createPgClient(driver),
      [Symbol.asyncDispose]: () => driver.end(),
    };
  }

  for (const { dialect, generate, queries } of FOLDERS) {
    await t.step(`runs: ${queries}`, async () => {
      await using database = await open(dialect);
      const q = await load(queries);
      await withGoodInput(q, database.client);
      if (dialect === "postgres") await withPostgresTypes(q, database.client);
      await withBadInput(q, database.client, generate);
    });
  }

  await t.step("runs synchronously, and maps rows", async () => {
    await using database = await open("sqlite");
    const { client } = database;
    const q = await load(SYNC_CAMEL.queries);
    const rows = [{ slug: "a", viewCount: 3 }];
    assert.deepEqual(q.insertPosts(client, { rows, clash: "" }), rows);
    assert.deepEqual(q.mostViews(client), { most: 3 });
    assert.equal(q.findPostBySlug(client, { slug: "a" }).title, undefined);
    assert.throws(() => q.findPostBySlug(client, {}), /slug/);
    assert.match(
      project.read("sync-camel/.generated/tables.ts"),
      /viewCount: number;/,
    );
  });

  await t.step("imports an overridden type from its module", () => {
    const module = project.read("overridden/.generated/attachments.sql.ts");
    assert.match(module, /^import type { Meta } from "..\/..\/meta.ts";$/m);
    assert.match(module, /meta: v.nullable\(v.custom<Meta>/);
  });
});

/** SQLite's rows have no prototype. */
const plain = (value) => structuredClone(value);

async function withGoodInput(q, client) {
  assert.deepEqual(plain(await q.mostViews(client)), { most: null });
  const post = { slug: "a", title: null };
  assert.equal((await q.insertPost(client, { post })).rowsAffected, 1);
  assert.deepEqual(plain(await q.findPostBySlug(client, { slug: "a" })), {
    id: 1,
    ...post,
    status: "draft",
  });
  assert.equal(await q.findPostBySlug(client, { slug: "b" }), null);

  const rows = [{ slug: "b", view_count: 5 }, { slug: "a", view_count: 9 }];
  assert.deepEqual(plain(await q.insertPosts(client, { rows, clash: "A" })), [
    { slug: "b", view_count: 5 },
    { slug: "a", view_count: 0 },
  ]);
  assert.deepEqual(await q.insertPosts(client, { rows: [], clash: "" }), []);

  const slugsIn = async (slugs, except) =>
    (await q.postsIn(client, { slugs, except })).map(({ slug }) => slug);
  assert.deepEqual(await slugsIn(["a", "b", "c"], []), ["a", "b"]);
  assert.deepEqual(await slugsIn(["a", "b"], ["a"]), ["b"]);
  assert.deepEqual(await slugsIn([], []), []);

  const search = async (params) => plain(await q.searchPosts(client, params));
  const note = ":notAParameter `${x}` \\n";
  assert.deepEqual(await search({ title: null, views: 4 }), [{
    slug: "b",
    note,
  }]);
  assert.deepEqual(await search({ title: "A", views: 0 }), [{
    slug: "a",
    note,
  }]);
  assert.deepEqual(await search({ title: "A", views: 4 }), []);
  await q.createAudit(client);

  const mark = client.dialect === "sqlite" ? "?" : "$1";
  const sql =
    `select id, slug, title, status from posts where slug = ${mark} limit 1;`;
  assert.equal(q.findPostBySlug.sql, sql);
  assert.deepEqual(q.findPostBySlug.query({ slug: "a" }), {
    sql,
    args: ["a"],
    name: "findPostBySlug",
  });
  assert.deepEqual(q.mostViews.query.args, []);
}

async function withPostgresTypes(q, client) {
  const [bytes, createdAt] = [new Uint8Array([1, 2]), new Date(86_400_000)];
  const common = { bytes, size: 2n ** 60n, tags: ["x", "y"], price: "1.50" };
  for (const meta of [{ a: [1] }, [1, 2], "text", null]) {
    const row = await q.attach(client, {
      ...common,
      postId: 1,
      meta,
      createdAt,
    });
    assert.deepEqual({ ...row, bytes: new Uint8Array(row.bytes) }, {
      ...common,
      size: String(common.size),
      first_tags: ["x"],
      meta,
      created_at: createdAt,
    });
  }
  const rows = [["a"], null].map((meta) => ({
    ...common,
    post_id: 1,
    meta,
    created_at: createdAt,
  }));
  assert.deepEqual(await q.attachMany(client, { rows }), [{ meta: ["a"] }, {
    meta: null,
  }]);
  assert.deepEqual(await q.attachMany(client, { rows: [] }), []);
  const cards = [{ card: { id: 1 } }, { card: { id: 2, tags: [{ a: 1 }] } }, {
    card: { id: 3, tags: [{ a: 1, b: 2 }] },
  }];
  assert.deepEqual(await q.cards(client), cards);
  for (const one of [NaN, Infinity, -Infinity, 1.5]) {
    const floats = { one, some: [one] };
    assert.deepEqual(await q.floats(client, floats), floats);
  }
  if (q.floats.Params) {
    await assert.rejects(q.floats(client, { one: "1", some: [] }));
  }
  for (const card of q.cards.Result ? cards : []) {
    assert.deepEqual(q.cards.Result["~standard"].validate(card).value, card);
  }
  assert.deepEqual(await q.postsAsJson(client, { id: 1 }), {
    posts: [{ slug: "a", info: { status: "draft", title: "A" } }],
  });
}

async function withBadInput(q, client, { validator, prettyErrors }) {
  // The database drifts from the schema that the code was generated for.
  await client.sql`alter table posts add extra integer default 7`;
  assert.equal((await q.wholePosts(client))[0].extra, 7);
  await client.run({
    sql: client.dialect === "sqlite"
      ? "pragma ignore_check_constraints = on"
      : "alter table posts alter status type text",
    args: [],
  });
  await client.sql`update posts set status = 'lost'`;
  const badRow = () => q.findPostBySlug(client, { slug: "a" });
  if (validator === "none") {
    assert.deepEqual(Object.keys(q.findPostBySlug), ["sql", "query"]);
    return assert.equal((await badRow()).status, "lost");
  }

  assert.deepEqual(Object.keys(q.findPostBySlug), [
    "Params",
    "Result",
    "sql",
    "query",
  ]);
  const about = (field: string) => (error) => {
    if (prettyErrors) {
      assert.match(error.message, new RegExp(`^✖ [^]*→ at .*${field}`));
      assert.equal(error.issues, undefined);
    } else {
      const step = Array.from(error.issues[0].path).at(-1);
      assert.equal(step.key ?? step, field);
      if (validator === "zod") assert.equal(error.name, "ZodError");
      else assert.equal(error.message, "Validation failed");
    }
    return true;
  };
  await assert.rejects(badRow, about("status"));
  await assert.rejects(q.findPostBySlug(client, { slug: 1 }), about("slug"));
  await assert.rejects(
    q.insertPost(client, { post: { slug: "z" } }),
    about("title"),
  );
  const rows = [{ slug: "z", view_count: "1" }];
  await assert.rejects(
    q.insertPosts(client, { rows, clash: "" }),
    about("view_count"),
  );
  assert.deepEqual(await q.postsIn(client, { slugs: ["z"], except: [] }), []);
}
