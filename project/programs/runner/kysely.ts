import { parse } from "node:path";
import type { Run } from "./load_migrations.ts";
import type { Exports } from "./load_module.ts";
import { PgClient } from "./pg_client.ts";
import { sqliteQuery } from "./sqlite_query.ts";

const DIALECTS: Record<Run["dialect"], (kysely: Exports) => unknown> = {
  postgres: ({ PostgresDialect }) =>
    new PostgresDialect({
      pool: { connect: () => new PgClient().connect(), end() {} },
    }),
  sqlite: ({ SqliteDialect }) =>
    new SqliteDialect({ database: { prepare, close() {} } }),
};

export async function runKysely(run: Run): Promise<void> {
  const { library, scripts, migrations, settings } = run;
  // Version 0.29 moved it.
  const { Migrator } = library.Migrator
    ? library
    : await run.importPackage(`${run.specifier}/migration`);
  const db = new library.Kysely({
    dialect: DIALECTS[run.dialect](library),
    plugins: settings.snakeCase ? [new library.CamelCasePlugin()] : [],
  });
  const named = migrations.map((it, at) => [parse(scripts[at]).name, it])
    .filter((_, at) => migrations[at].up);
  const { error } = await new Migrator({
    db,
    provider: { getMigrations: () => Object.fromEntries(named) },
    migrationTableName: settings.table,
  }).migrateToLatest();
  if (error) throw error;
}

/** A statement as better-sqlite3 has it. */
function prepare(sql: string): object {
  return {
    reader: /^\s*(?:select|with|values|pragma)\b|\breturning\b/i.test(sql),
    all: (values: unknown[]) => sqliteQuery(sql, values).rows,
    run(values: unknown[]): object {
      const { changes, lastRowId } = sqliteQuery(sql, values);
      return { changes, lastInsertRowid: lastRowId };
    },
  };
}
