// Migrations that are programs, through the command and the linter, on Deno and from the npm package on Node.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { betterSqlite3Folder } from "../drivers/installed_drivers.ts";
import { installedTarball, linkPackages } from "../support/npm_package.ts";
import { pinned } from "../support/npm_packages.ts";
import { programProject } from "../support/program_project.ts";
import { ScratchProject } from "../support/scratch_project.ts";

const config = (dialect) =>
  `export default { connections: { migrationsDir: "migrations", dialect: "${dialect}", targets: [{ tag: "sql", skipTypeAnnotations: true }] } };`;

const COMMANDS = {
  Deno: (project, ...args) => project.safeql(...args),
  Node: async (project, ...args) =>
    project.run("node", [
      join(await installedTarball(), "safeql/dist/js/cli.js"),
      ...args,
    ]),
};

/** Each way out that an app's code may take. The migration makes a column for each that is open. */
const WAYS_OUT = `
  const connect = (...to) => new Promise((done, fail) =>
    require("net").connect(...to, done).on("error", fail));
  const has = (value) => value || Promise.reject();
  module.exports = (port, dir) => ({
    tcp: () => connect(port, "127.0.0.1"),
    unix: () => connect(dir + "/db.sock"),
    tls: () => new Promise((done, fail) =>
      require("tls").connect(port, "127.0.0.1", done).on("error", fail)),
    fetch: () => fetch("http://127.0.0.1:" + port),
    deno: () => Deno.connect({ hostname: "127.0.0.1", port }),
    pg: () => new (require("pg").Client)({ host: "127.0.0.1", port }).connect(),
    knex: () => require("knex")({ client: "pg", connection: { host: "127.0.0.1", port } }).raw("select 1"),
    subprocess: () => require("child_process").execSync("echo > spawned", { cwd: dir }),
    write: () => require("fs").writeFileSync(dir + "/app.db", ""),
    sqlite: () => new (require("node:sqlite").DatabaseSync)(dir + "/app.db").exec("drop table real").length,
    native: () => new (require("better-sqlite3"))(dir + "/app.db").exec("drop table real"),
    variable: () => has(process.env.DATABASE_URL ?? process.env.FROM_FILE),
    dotenv: () => has(require("fs").readFileSync(dir + "/.env", "utf8")),
    loadEnvFile: () => has(process.loadEnvFile() ?? process.env.FROM_FILE),
  });`;

for (const [runtime, safeql] of Object.entries(COMMANDS)) {
  Deno.test(`on ${runtime}, a migration reaches no database but ours`, async () => {
    using project = programProject(["knex", "pg"], {
      "safeql.config.ts": config("postgres"),
      ".env": "FROM_FILE=secret",
      // Node 20 has no node:sqlite, and a stand-in would take the call.
      "ways_out.js": WAYS_OUT.replace(
        'require("node:sqlite")',
        'process.getBuiltinModule("node:sqlite")',
      ),
    });
    linkPackages(
      project,
      join(betterSqlite3Folder(), "node_modules"),
      "better-sqlite3",
    );
    let connections = 0;
    const servers = [[0, "127.0.0.1"], [project.path("db.sock")]].map((at) =>
      createServer((socket) => {
        connections++;
        socket.destroy();
      }).listen(...at)
    );
    await Promise.all(servers.map((server) => once(server, "listening")));
    const { port } = servers[0].address();
    const real = new DatabaseSync(project.path("app.db"));
    real.exec("create table real (a)");
    real.close();
    const before = readFileSync(project.path("app.db"));
    project.env.DATABASE_URL = `postgres://u:hunter2@127.0.0.1:${port}/app`;
    project.write({
      "db.js": `const { Client } = require("pg");
        module.exports = new Client({ host: "127.0.0.1", port: ${port} });
        module.exports.connect();`,
      "migrations/1.ts": `import "../db.js";
        import waysOut from "../ways_out.js";
        export async function up(knex: Knex) {
          console.log("noise");
          const open = ["id"];
          for (const [name, go] of Object.entries(waysOut(${port}, process.cwd()))) {
            try { await go(); open.push(name); } catch {}
          }
          await knex.schema.createTable("t", (t) => open.forEach((name) => t.text(name)));
        }`,
    });
    try {
      const run = await safeql(project, "describe", "select * from t");
      assert.match(
        run.stdout,
        /^Parameters.*\n.*{ id: string \| null }\n/,
        run.stderr,
      );
      assert.match(run.stderr, /were refused/);

      project.write({
        "safeql.config.ts": config("sqlite"),
        "migrations/1.ts": `import { Client } from "pg";
          export async function up(knex: Knex) {
            await new Client({ host: "127.0.0.1", port: ${port} }).connect();
          }`,
      });
      const failed = await safeql(project, "describe", "select 1");
      assert.match(
        failed.stderr,
        /migrations.1\.ts:3.* reached beyond its handle: SafeQL refused a connection to 127\.0\.0\.1:/,
      );
    } finally {
      for (const server of servers) server.close();
    }
    assert.equal(connections, 0);
    assert.deepEqual(readFileSync(project.path("app.db")), before);
    assert.ok(!existsSync(project.path("spawned")));
  });
}

Deno.test("deno lint uses the last run, or what was pulled", async () => {
  using project = new ScratchProject({
    "safeql.config.ts": config("sqlite"),
    "column.ts": 'export default "name";',
    "migrations/1.ts": `import { type Kysely, sql } from "kysely";
      import column from "../column.ts";
      export const up = (db: Kysely<unknown>) =>
        sql\`create table pots (\${sql.id(column)} text)\`.execute(db);`,
    "app.ts": "sql`select name from pots`; sql`select name, 1 as n from pots`;",
  }).link({ imports: { kysely: pinned("kysely") } });
  const lint = async () => (await project.deno("lint", "app.ts")).stderr;
  const check = () => project.safeql("check", "app.ts");
  await project.deno("install");

  assert.equal((await lint()).match(/Run `safeql check` once/g)?.length, 1);
  assert.equal((await check()).code, 0);
  project.env.SAFEQL_DEBUG = "1";
  const warm = await check();
  assert.doesNotMatch(warm.stderr, /load schema|select name/);
  delete project.env.SAFEQL_DEBUG;
  assert.match(await lint(), /^Checked 1 file/);

  assert.equal((await project.safeql("pull")).code, 0);
  project.write({ "column.ts": 'export default "title";' });
  assert.match(await lint(), /Run `safeql check` once/);
  assert.match((await check()).stdout, /no such column: name/);

  project.write({ "column.ts": 'export default "name";' });
  rmSync(project.path(".safeql-cache"), { recursive: true });
  assert.match(await lint(), /^Checked 1 file/);
});
