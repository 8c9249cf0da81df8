import assert from "node:assert/strict";
import { basename } from "node:path";
import { SQL_TOOLS } from "@safeql/core/internal/config";
import { asSetupError } from "@safeql/core/internal/describe";
import { migrate, statementsToRun } from "../../adapters/embedded/migrate.ts";
import { startEmptyBackend } from "../../adapters/embedded/start_empty_backend.ts";
import { openSqliteEngine } from "../../adapters/sqlite/open_sqlite_engine.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { schemaInput } from "../schema/schema_input.ts";
import { planMigrations } from "./plan_migrations.ts";
import cases from "./testdata/folders.json" with { type: "json" };

const TABLES = `
  select relname, string_agg(attname, ' ' order by attnum)
  from pg_class c join pg_attribute on attrelid = c.oid
  where c.oid >= 16384 and relkind = 'r' and attnum > 0 group by c.oid, relname`;
const RESET = `do $$ declare name text; begin
  for name in select nspname from pg_namespace where nspname !~ '^(pg_|information_)' loop
    execute format('drop schema %I cascade', name);
  end loop; create schema public; end $$`;

/** Each case gives its tables, with the columns of those that are not the tool's, or a pattern for its error. */
async function runCases(t, dialect, tablesOf) {
  for (const { name, only = dialect, ...it } of cases) {
    if (only !== dialect) continue;
    await t.step(name, async () => {
      using project = new ScratchProject(it.files);
      const { tool, placeholders } = it.config ?? {};
      const path = project.path(it.folder ?? "m");
      const source = { kind: "migrations", path, tool };
      const plan = planMigrations(source);
      assert.equal(plan.tool, it.tool);
      const spec = { dialect, source, placeholders, projectDir: project.dir };
      let tables;
      try {
        tables = await tablesOf(schemaInput({ ...spec, plugins: [] }));
      } catch (error) {
        const { place: { file, line, column }, message } = asSetupError(error);
        return assert.match(
          `${basename(file)}:${line}:${column}: ${message}`,
          new RegExp(`^${it.expected}`),
        );
      }
      const own = plan.tables.map(({ name }) => name);
      assert.equal(
        tables.map(([name, columns]) =>
          own.includes(name) ? name : `${name}(${columns})`
        ).sort().join(" "),
        it.expected,
      );
    });
  }
}

Deno.test("each tool's folder, in Postgres", async (t) => {
  const backend = await startEmptyBackend();
  await runCases(t, "postgres", async (input) => {
    backend.query("rollback");
    assert.equal(backend.query(RESET).failure, undefined);
    await migrate(backend, statementsToRun(input));
    return backend.query(TABLES).rows;
  });
  backend.stop();
});

Deno.test("each tool's folder, in SQLite", (t) =>
  runCases(t, "sqlite", async (input) => {
    const engine = await openSqliteEngine(input);
    const relations = await engine.relations();
    await engine.close();
    return relations.map((
      { name, columns },
    ) => [name, columns.map(({ name }) => name).join(" ")]);
  }));

Deno.test("every tool has a case", () => {
  assert.deepEqual(
    [...new Set(cases.map(({ tool }) => tool))].sort(),
    SQL_TOOLS.toSorted(),
  );
});
