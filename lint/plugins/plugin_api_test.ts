import assert from "node:assert/strict";
import { PINNED } from "../../tests/support/npm_packages.ts";
import { MarkedProject } from "../../tests/support/marked_project.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";

Deno.test("every hook works in the CLI and, through pull, in deno lint", async () => {
  await using server = await PostgresServer.start(18);
  await server.run("create database live");
  await server.run(
    "create table on_server (n int not null)",
    server.url("live"),
  );
  using project = new MarkedProject(new URL("testdata/api", import.meta.url))
    .link({
      imports: {
        "@safeql/plugin-utils": "jsr:@safeql/plugin-utils",
        "@ts-safeql/plugin-utils": PINNED["@ts-safeql/plugin-utils"],
        "postgres": PINNED.postgres,
        "safeql-plugin-my-db": "./server_plugin.ts",
      },
    });
  project.env.SERVER_URL = `postgres://postgres@127.0.0.1:${server.port}`;

  const pull = await project.cli("pull");
  assert.equal(pull.code, 0, pull.stderr);
  const messages = (await project.assertMarks(["queries.ts"]))
    .map(({ message }) => message).join("\n");
  assert.match(messages, /safeql-plugin-library.*out of order/);
  assert.match(messages, /^lib gives DateToken$/m);
});
