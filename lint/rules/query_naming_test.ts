import assert from "node:assert/strict";
import { Projects } from "@safeql/project/internal";
import { parseModule } from "@safeql/project/internal/syntax";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { queryNaming } from "./query_naming.ts";

const FILES = {
  "sql/get-posts.sql":
    "-- Published\nselect id, slug\nfrom posts\nwhere published = 1;\n",
  "sql/admin/users.sql":
    "/** @name findUser */\nselect * from users where name = 'A' and id = :id;\n/** @name purge */\ndelete from users;",
  "sql/schema.sql": "select 1",
  "other/one.sql": "select 2",
};
const POSTS = "SELECT id,slug /* all */ FROM Posts WHERE published=1";
const CONNECTION = {
  definitions: "sql/schema.sql",
  queries: "sql",
  targets: [{ tag: "q" }],
};

function messages(project, text, path = "src/main.ts", options = undefined) {
  const file = {
    kind: "script",
    options,
    ...parseModule(`${project.dir}/${path}`, text),
  };
  return queryNaming(file, project).finish([]).findings.map(({ message }) =>
    message
  );
}

Deno.test("query-naming names the function, however the query is spaced", () => {
  using scratch = new ScratchProject(FILES);
  const project = new Projects().from({ connections: CONNECTION }, scratch.dir);
  for (
    const text of [
      `client.all(sql\`${POSTS}\`, {})`,
      `this.db.run(\`${POSTS};\`)`,
      `client.iterate("${POSTS}")`,
      `client.sql\`${POSTS}\``,
      `await q\`${POSTS}\``,
    ]
  ) {
    assert.deepEqual(messages(project, text), [
      'This query duplicates sql/get-posts.sql. Import getPosts from "../sql/.generated/get-posts.sql.ts" and call that instead.',
    ], text);
  }
  assert.match(
    messages(project, "db.run(sql`DELETE FROM users`)", "main.ts")[0],
    /Import purge from "\.\/sql\/\.generated\/admin\/users\.sql\.ts"/,
  );

  for (
    const text of [
      "client.all(sql`select id, slug from posts where published = ${1}`)",
      "client.all(sql`select * from users where name = 'a' and id = :id`)",
      "client.all(sql`select 1`)",
      `logger.all(q\`${POSTS}\`)`,
      `// safeql-ignore\nclient.all(sql\`${POSTS}\`)`,
    ]
  ) assert.deepEqual(messages(project, text), [], text);
  assert.deepEqual(
    messages(project, `client.all(\`${POSTS}\`)`, "sql/.generated/a.ts"),
    [],
  );
});

Deno.test("query-naming takes its options, and works with no connection", () => {
  using scratch = new ScratchProject(FILES);
  const options = {
    queriesDir: "./other",
    clientIdentifierPattern: /^store$/gu,
  };
  const project = new Projects().from(
    { connections: CONNECTION, rules: { "query-naming": options } },
    scratch.dir,
  );
  const text =
    `store.all(sql\`select 2\`); store.run("select 2"); client.all(q\`select 2\`); client.all(\`${POSTS}\`)`;
  assert.equal(messages(project, text).length, 2);
  const bare = new Projects().from(undefined, scratch.dir);
  assert.equal(messages(bare, text, undefined, options).length, 2);
  assert.match(messages(bare, text).join(), /^[^,]*Import getPosts[^,]*$/);
});

Deno.test("query-naming does not offer another connection's function", () => {
  using scratch = new ScratchProject(FILES);
  const second = {
    definitions: "b.sql",
    queries: "other",
    targets: [{ tag: "b" }],
  };
  const project = new Projects().from(
    { connections: [CONNECTION, second] },
    scratch.dir,
  );
  assert.equal(messages(project, "q`select 2`").length, 0);
  assert.equal(messages(project, "b`select 2`").length, 1);
});

Deno.test("deno lint runs query-naming by default", async () => {
  using scratch = new ScratchProject({
    ...FILES,
    "safeql.config.ts": `export default ${
      JSON.stringify({ connections: CONNECTION })
    };`,
    "main.js": `client.all("${POSTS}");\nclient.all(sql\`${POSTS}\`);`,
  }).link();
  const { stderr } = await scratch.deno("lint");
  assert.equal(
    stderr.match(/safeql\/query-naming.*Import getPosts/g)?.length,
    2,
    stderr,
  );
});
