import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { bunPath } from "../../tests/drivers/installed_drivers.ts";
import { npmPackages } from "../../tests/support/npm_packages.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

const SCHEMA = "create table t (id int, name text, at timestamptz, data jsonb)";

const VALUES = `
const [ids, names, dates] = [[1, 2], ["a", "b"], [new Date(0)]] as [number[], string[], Date[]];
const row = { id: 1, name: "a" }, rows = [row, row].map((it) => it);
const pairs = [[1, "a"], [2, "b"]] as [number, string][];
const singles = [[1], [2]] as [number][];
const blobs = names.map((it) => new TextEncoder().encode(it));
const ledger = { ids: [1n] };
const missing = undefined as string | undefined;`.replaceAll("\n", " ");

/** `#` stands for `$`. */
const FORMS = `
  insert into t #{sql(row)}
  insert into t #{sql(rows, "id")}
  insert into t #{sql(rows, ["id"])}
  insert into t #{sql(["id", "name"])} values (1, 'a')
  insert into t (#{sql(["id", "name"])}) values (1, 'a')
  insert into t (id, name) values #{sql(pairs)}
  insert into t (id, name) values #{sql(rows)}
  insert into t (id) select #{sql(["id"])} from t
  insert into t #{sql(row)} returning #{sql(["id"])}
  update t set #{sql(row)}
  update t #{sql(row)}
  update t set #{sql({ name: missing, id: 1 })}
  update t set name = #{missing}
  update t set id = v.id from (values #{sql(pairs)}) v(id, name)
  update t set id = v.id::int from (values #{sql(pairs)}) v(id, name)
  update t set data = #{sql.json(row)}
  update t set data = #{sql.json(ledger)}
  update t set data = #{sql.json(ledger.ids[0])}
  update t set data = #{ledger.ids}
  select jsonb from (select #{sql.json(row)}) v
  select text from (select #{sql.array(names)}) v
  select #{sql.array(names)}[1]
  select #{sql("id")} from t
  select #{sql(["id", "name"])} from t
  select #{sql(row)}
  select make_interval(#{sql({ days: 1 })})
  select from t where id in #{sql(ids)}
  select from t where at in #{sql(dates)}
  select from t where name::bytea in #{sql(blobs)}
  select from t where name::bytea in #{sql(blobs as (Uint8Array | null)[])}
  update t set data = #{sql.json(missing)}
  select from t where id in (#{sql(ids)})
  select from t where id in #{sql(rows, "id")}
  select from t where id in #{sql(singles)}
  select from t where id in #{sql([[1], [2]])}
  select from t where id in (#{sql(singles)})
  select from t where (id, name) in (#{sql(pairs)})
  select from t where (id, name) in #{sql(pairs)}
  select from t where id = any(#{ids}) and name = any(#{names})
  select from t where at = any(#{dates})
  select from t where id = any(#{sql.array(ids)})
  select from t where name = any(#{sql.array(names)})
  select from t where at = any(#{sql.array(dates)})
  select from t where id = any(#{sql.array(ids)}::int[])
  select from t where id = any(#{sql.array(ids, 23)})`
  .trim().split(/\n\s*/).map((form) => form.replaceAll("#", "$"));

const LIBRARIES = {
  "postgres_3":
    'import postgres from "postgres-3"; const sql = postgres(process.argv[2]);',
  "postgres_4":
    'import postgres from "postgres"; const sql = postgres(process.argv[2]);',
  "bun": 'import { SQL } from "bun"; const sql = new SQL(process.argv[2]);',
};

Deno.test("a helper form is reported exactly where its library fails on it", async () => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase(SCHEMA);
  const connections = ["postgres-js", "bun"].map((name) => ({
    definitions: "schema.sql",
    plugins: [{ package: `@safeql/lint/plugins/${name}` }],
  }));
  using project = new ScratchProject({
    "schema.sql": SCHEMA,
    "safeql.config.ts": `export default ${JSON.stringify({ connections })}`,
    "tsconfig.json": '{ "compilerOptions": { "types": ["bun-types"] } }',
  });
  const packages = npmPackages("postgres", "postgres-3", "bun-types");
  symlinkSync(join(packages, "node_modules"), project.path("node_modules"));
  for (const [name, opening] of Object.entries(LIBRARIES)) {
    project.write({
      [`${name}.ts`]: [
        `${opening} ${VALUES} await sql\`select from t\`; const forms = [`,
        ...FORMS.map((form) => `async () => await sql\`${form}\`,`),
        "]; for (const form of forms) console.log(await form().then(() => 'ok', () => 'fails'));",
        "process.exit();",
      ].join("\n"),
    });
  }
  const { stdout, stderr } = await project.safeql(
    "check",
    "--verbose",
    "--format",
    "json",
  );
  assert.equal(stderr, "");
  const faults = [];
  for (const name of Object.keys(LIBRARIES)) {
    const run = await project.run(bunPath(), [
      "--no-install",
      `${name}.ts`,
      url,
    ]);
    const outcomes = run.stdout.split("\n");
    FORMS.forEach((form, i) => {
      const finding = JSON.parse(stdout).find(({ file, line, messageId }) =>
        file === `${name}.ts` && line === i + 2 && messageId === "invalidQuery"
      );
      if (outcomes[i] !== (finding ? "fails" : "ok")) {
        faults.push(
          `${name}: ${form}: ${outcomes[i]}, but ${finding?.message}`,
        );
      }
    });
  }
  assert.deepEqual(faults, []);
});
