import assert from "node:assert/strict";
import { PINNED } from "../../tests/support/npm_packages.ts";
import { schemaInput } from "../../project/schema/schema_input.ts";
import {
  postgresSpec,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { migrateEmbedded } from "./migrate_embedded.ts";
import { startEmptyBackend } from "./start_empty_backend.ts";

Deno.test("the embedded Postgres as a migrate hook sees it", async (t) => {
  const backend = await startEmptyBackend();
  const migrate = async (body) => {
    using project = new ScratchProject({
      "plugin.ts": `
        import pg from "${PINNED.pg}";
        export default { factory: () => ({ name: "p", async migrate({ sql, databaseUrl }) { ${body} } }) };`,
    });
    const spec = postgresSpec(
      { kind: "migrations", path: project.dir },
      project.dir,
    );
    await migrateEmbedded(
      schemaInput({ ...spec, plugins: [{ package: "./plugin.ts" }] }),
      (bytes) => backend.exchange(bytes),
    );
  };
  const rows = (sql) => backend.query(sql).rows.flat();

  await t.step(
    "takes a pool's connections in turn, by transaction",
    async () => {
      await migrate(`
      await sql\`create table turns (n int)\`;
      const pool = new pg.Pool({ connectionString: databaseUrl });
      await Promise.all([1, 2, 3, 4].map(async (n) => {
        const client = await pool.connect();
        await client.query("begin");
        await client.query({ name: "add", text: "insert into turns values ($1)", values: [n] });
        await client.query(n % 2 ? "commit" : "rollback");
        client.release();
      }));
      await pool.end();`);
      assert.deepEqual(rows("select n from turns order by n"), ["1", "3"]);
    },
  );

  await t.step("goes on after an error, and takes COPY", async () => {
    await migrate(`
      await sql\`select \${1}::int from absent\`.catch(() => {});
      await sql\`create table copied (n int)\`;
      const stream = await sql\`copy copied from stdin\`.writable();
      await new Promise((done) => stream.end("7\\n", done));`);
    assert.deepEqual(rows("select n from copied"), ["7"]);
  });

  await t.step("rolls back what a hook leaves open", async () => {
    await migrate(`await sql.unsafe("begin; create table unfinished ()");`);
    assert.deepEqual(rows("select to_regclass('unfinished')"), [null]);
  });

  await t.step("lets nobody in without the password", async () => {
    const { message } = await setupErrorOf(migrate(`
      await new pg.Client(databaseUrl.replace(/:\\w+@/, ":guess@")).connect();`));
    assert.match(message, /failed in migrate: Connection terminated/);
  });
  backend.stop();
});
