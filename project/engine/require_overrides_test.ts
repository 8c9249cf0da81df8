import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

const SCHEMAS = {
  postgres: `create schema app;
    create type mood as enum ('calm');
    create table users (id int, meta jsonb, "lastSeen" date);
    create table app.events (id int);`,
  sqlite: "create table users (id integer, meta json, done BOOLEAN);",
};

function projectWith(dialect, overrides) {
  const connections = {
    dialect,
    definitions: "schema.sql",
    targets: [{ tag: "sql" }],
    overrides,
  };
  return new ScratchProject({
    "schema.sql": SCHEMAS[dialect],
    "safeql.config.ts": `export default ${
      JSON.stringify({ connections }, null, 2)
    };`,
    "app.ts": "sql`select meta from users`;",
  });
}

const all = (keys) => Object.fromEntries(keys.map((key) => [key, "string"]));

Deno.test("an override may name anything that the schema has", async () => {
  for (
    const [dialect, columns, types] of [
      [
        "postgres",
        [
          "users.meta",
          "public.users.id",
          "USERS.lastseen",
          "events.id",
          "pg_class.relname",
        ],
        [
          "mood",
          "mood[]",
          "public.mood",
          "bigint",
          "double precision",
          "serial",
          "_int4",
          "MONEY",
        ],
      ],
      ["sqlite", ["users.meta", "main.users.id"], ["boolean", "json", "blob"]],
    ]
  ) {
    using project = projectWith(dialect, {
      columns: all(columns),
      types: all(types),
    });
    const { code, stderr } = await project.safeql("check", "--fix");
    assert.equal(code, 0, stderr);
    assert.match(project.read("app.ts"), /meta: string/);
  }
});

Deno.test("an override that matches nothing is an error with the nearest name", async () => {
  for (
    const [dialect, of, key, advice] of [
      ["postgres", "columns", "user.meta", 'Did you mean "users.meta"?'],
      ["postgres", "types", "timestamptzz", 'Did you mean "timestamptz"?'],
      ["sqlite", "columns", "meta", 'Did you mean "users.meta"?'],
      ["sqlite", "columns", 'x"; drop table users; --.y', '"table.column"'],
      ["sqlite", "types", "bolean", 'Did you mean "boolean"?'],
    ]
  ) {
    using project = projectWith(dialect, { [of]: all([key]) });
    const { code, stderr } = await project.safeql("check", "--fix");
    assert.equal(code, 2);
    assert.match(stderr, /safeql.config.ts\b.*overrides.* matches no /);
    assert.ok(stderr.includes(advice), stderr);
    assert.equal(project.read("app.ts"), "sql`select meta from users`;");
  }
});

Deno.test("a linter reports it too, and a migration that drops the column is noticed", async () => {
  using project = projectWith("sqlite", { columns: all(["users.done"]) })
    .link();
  assert.equal((await project.safeql("check", "--fix")).code, 0);
  project.write({ "schema.sql": "create table users (meta json, dome int);" });
  assert.match(
    (await project.safeql("check")).stderr,
    /config.ts:\d+:\d+.*"users.dome"/,
  );
  assert.match(
    (await project.deno("lint", "app.ts")).stderr,
    /matches no column/,
  );
});
