import assert from "node:assert/strict";
import {
  configText,
  NOTES_TABLE,
  notesProject,
  placesOf,
} from "../tests/support/notes_project.ts";
import { ScratchProject } from "../tests/support/scratch_project.ts";
import { COMMANDS } from "./command_table.ts";
import { commandHelp, overview } from "./help.ts";
import manifest from "./deno.json" with { type: "json" };
import { parseCommandLine } from "./parse_command_line.ts";

Deno.test("help has an example for each command", () => {
  for (const command of Object.keys(COMMANDS)) {
    assert.match(overview(), new RegExp(`safeql ${command}`));
    assert.match(
      commandHelp(command),
      new RegExp(`Examples?:\\n +safeql ${command}`),
    );
  }
});

Deno.test("a mistyped word suggests the right one", () => {
  const cases: [string, RegExp][] = [
    ["chek", /Unknown command "chek"\. Did you mean "check"\?/],
    ["check --fixx", /Unknown flag "--fixx"\. Did you mean "--fix"\?/],
    ["check --format jsno", /Did you mean "json"\?/],
    ["check --config", /--config needs a value/],
    ["generate --fix", /Unknown flag "--fix"/],
    ["pull src", /pull takes no paths/],
  ];
  for (const [line, message] of cases) {
    assert.throws(() => parseCommandLine(line.split(" ")), { message });
  }
});

Deno.test("--version prints the version, and a missing config says what to run", async () => {
  using project = new ScratchProject();
  assert.equal(
    (await project.safeql("--version")).stdout,
    `${manifest.version}\n`,
  );
  const run = await project.safeql("check");
  assert.equal(run.code, 2);
  assert.match(run.stderr, /No safeql\.config\.ts was found.*safeql init/);
});

Deno.test("a config's mistake is placed, and no password is printed", async () => {
  const url = '"postgres://me:hunter2@127.0.0.1:1/app"';
  using project = new ScratchProject({
    "a/safeql.config.ts":
      `export default {\n  connections: { databaseUrl: ${url}, target: [] },\n};`,
    "b/safeql.config.ts":
      `export default { connections: { databaseUrl: ${url} targets: [] } };`,
  });
  const run = await project.safeql("check");
  assert.equal(run.code, 2);
  assert.match(
    run.stderr,
    /a\/safeql\.config\.ts:2:\d+: .*Did you mean "targets"/,
  );
  assert.match(run.stderr, /b\/safeql\.config\.ts.*could not be loaded/);
  assert.ok(!(run.stdout + run.stderr).includes("hunter2"), run.stderr);
});

Deno.test("each config in a monorepo has its own schema and its own .env", async () => {
  const config = configText().replace('"./migrations"', "process.env.SCHEMA");
  const query = "sql<{ title: string }>`select title from notes`;\n";
  using project = new ScratchProject({
    "a/safeql.config.ts": config,
    "a/.env": "SCHEMA=./one\n",
    "a/one/1.sql": NOTES_TABLE,
    "a/two/1.sql": "create table notes (id int);",
    "a/q.ts": query,
    "b/safeql.config.ts": config,
    "b/.env": '# The schema\r\nexport SCHEMA="./two"\r\n',
    "b/two/1.sql": "create table notes (id int);",
    "b/q.ts": query,
    "ci.env": "SCHEMA=./two\n",
  });
  const check = ["check", "--format", "json"];
  assert.deepEqual(placesOf(await project.safeql(...check)), [
    "b/q.ts:1:31 invalidQuery",
  ]);
  assert.deepEqual(
    placesOf(await project.safeql(...check, "--env-file", "ci.env")),
    ["a/q.ts:1:31 invalidQuery", "b/q.ts:1:31 invalidQuery"],
  );
});

Deno.test("describe prints parameters, row type and row count", async () => {
  using project = notesProject({}, { dialect: "postgres" });
  const pretty = await project.safeql(
    "describe",
    "select title, body from notes where id = $1",
  );
  assert.equal(
    pretty.stdout,
    "Parameters: $1 number\n" +
      "Row type:   { title: string; body: string | null }\n" +
      "Row count:  at most one\n" +
      "Nullable:   body, because notes.body has no NOT NULL\n",
  );

  project.write({ "safeql.config.ts": configText() });
  const json = await project.safeql(
    "describe",
    "-- Clears\nupdate notes set body = :body where id in (:ids)",
    "--format=json",
  );
  assert.deepEqual(JSON.parse(json.stdout), {
    parameters: [
      { name: ":body", type: "string | null" },
      { name: ":ids", type: "number[]" },
    ],
    columns: [],
    rowType: null,
    rowCount: "none",
  });

  const wrong = await project.safeql("describe", "select titel from notes");
  assert.equal(wrong.code, 1);
  assert.match(wrong.stderr, /titel from notes\n +\| {8}\^{5}\n/);
});
