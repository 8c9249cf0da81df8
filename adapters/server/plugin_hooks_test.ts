import assert from "node:assert/strict";
import { PINNED } from "../../tests/support/npm_packages.ts";
import { MarkedProject } from "../../tests/support/marked_project.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";

/** Each connection gets the tag `sqlN` and a query whose only right annotation has the column given. */
function projectWith(connections) {
  const project = new MarkedProject(new URL("testdata", import.meta.url)).link({
    imports: {
      "@safeql/plugin-utils": "jsr:@safeql/plugin-utils",
      "postgres-3": PINNED["postgres-3"],
    },
  });
  project.write({
    "safeql.config.ts": `
      import connect from "./connection_plugin.ts";
      import migrate from "./migrate_plugin.ts";
      export default { connections: [${
      connections.map(([keys], n) =>
        `{ ${keys}, targets: [{ tag: "sql${n}" }] }`
      )
    }] };`,
    "queries.ts": connections.map(([, column = "from_hook"], n) =>
      `sql${n}<{ ${column}: number }>\`select * from t\`;\n` +
      `sql${n}\`select absent from t\`; // invalidQuery absent\n`
    ).join(""),
    "migrations/1.sql": "create table t (from_file int not null)",
    "migrations/tables.json": JSON.stringify({
      t: "from_hook int not null",
      u: "id int",
    }),
  });
  return project;
}

Deno.test("database hooks", async (t) => {
  await using server = await PostgresServer.start(18, {
    files: {
      "pg_hba.conf":
        "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256",
    },
  });
  await server.run("create role app login password 's3cret'");
  const first = await server.createDatabase(
    "create table t (in_first int not null)",
  );
  const second = await server.createDatabase(
    "create table t (in_second int not null)",
  );
  const failing = server.url("throw", "app:s3cret");

  await t.step(
    "the last createConnection is shared or yields to the config, and migrate builds either kind of database",
    async () => {
      const shared = `connect({ url: "${
        second.replace("postgres@", "app@")
      }", password: "s3cret", log: "log" })`;
      const unused = `connect({ url: "${failing}" })`;
      const embedded = 'migrationsDir: "migrations"';
      const shadow = `connectionUrl: "${server.url()}", ${embedded}`;
      using project = projectWith([
        [`plugins: [${unused}, ${shared}]`, "in_second"],
        [`plugins: [${shared}, migrate({ through: "sql" })]`, "in_second"],
        [`plugins: [${unused}], databaseUrl: "${first}"`, "in_first"],
        [`plugins: [${unused}], ${embedded}`, "from_file"],
        [`plugins: [migrate({ through: "databaseUrl" })], ${embedded}`],
        [`plugins: [migrate({ through: "databaseUrl" })], ${shadow}`],
        [`plugins: [migrate({ through: "sql" })], ${shadow}`],
      ]);
      project.write({
        "hooked.ts": "sql4`select 1`; sql6`select absent from t`;",
      });
      const { stdout } = await project.deno("lint", "--json", "hooked.ts");
      const messages = JSON.parse(stdout).diagnostics.map(({ message }) =>
        message
      ).join("\n");
      assert.match(
        messages,
        /"safeql-plugin-tables" failed in migrate[^]*run `safeql pull`/,
      );
      // The hook's `sql` needs no network.
      assert.match(messages, /column "absent" does not exist/);

      const { code, stderr } = await project.cli("pull");
      assert.equal(code, 0, stderr);
      project.write({ log: "" });
      await project.assertMarks(["queries.ts"]);
      assert.equal(project.read("log"), "connected\n");
    },
  );

  await t.step("a hook that fails is named, without the password", async () => {
    using project = projectWith([
      `plugins: [connect({ url: "${failing}" })]`,
      `plugins: [connect({ url: "${server.url("wrong")}" })]`,
      `plugins: [connect({ url: "${
        server.url("absent", "app:s3cret")
      }", password: "s3cret" })]`,
      `plugins: [migrate({ through: "sql" })], migrationsDir: "migrations", connectionUrl: "${server.url()}"`,
    ].map((keys) => [keys]));
    project.write({ "migrations/tables.json": '{ "t": "id nonsense" }' });
    const { code, stdout, stderr } = await project.cli("check", "queries.ts");
    const output = stdout + stderr;
    assert.notEqual(code, 0);
    assert.match(
      output,
      /"safeql-plugin-my-db" failed in createConnection: No token for postgres:\/\/app:\*\*\*@/,
    );
    assert.match(output, /must return the result of postgres/);
    assert.match(
      output,
      /"absent" does not exist.*plugin "safeql-plugin-my-db"/,
    );
    assert.match(
      output,
      /"safeql-plugin-tables" failed in migrate: type "nonsense" does not exist/,
    );
    assert.doesNotMatch(output, /s3cret/);
    assert.deepEqual(
      await server.run("select from pg_database where datname like 'safeql%'"),
      [],
    );
  });
});
