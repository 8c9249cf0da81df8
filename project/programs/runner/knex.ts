import type { Run } from "./load_migrations.ts";
import { PgClient } from "./pg_client.ts";
import { sqliteQuery } from "./sqlite_query.ts";

type Callback = (this: unknown, error: unknown, rows?: unknown) => void;

/** The part of node-sqlite3 that Knex uses. */
class SqliteDatabase {
  constructor(...args: unknown[]) {
    queueMicrotask(args.at(-1) as () => void);
  }

  all(sql: string, values: unknown[], callback: Callback): void {
    Promise.resolve().then(() => sqliteQuery(sql, values)).then(
      ({ rows, changes, lastRowId }) =>
        callback.call({ changes, lastID: lastRowId }, null, rows),
      callback,
    );
  }

  run = this.all;
}

interface Client {
  client: string;
  /** Its other names. */
  names: RegExp;
  driver: object;
}

const CLIENTS: Record<Run["dialect"], Client> = {
  postgres: { client: "pg", names: /postgres/, driver: { Client: PgClient } },
  sqlite: {
    client: "sqlite3",
    names: /sqlite/,
    driver: { Database: SqliteDatabase },
  },
};

export async function runKnex(run: Run): Promise<void> {
  const { library, settings, staged } = run;
  const { client, names, driver } = CLIENTS[run.dialect];
  // With no `connection`, Knex loads no driver, and ours can take its place in this one instance.
  const db = library.default({
    client,
    useNullAsDefault: client !== "pg",
    ...settings.snakeCase && await snakeCaseOptions(run),
  });
  db.client.driver = driver;
  db.client.initializePool(db.client.config);
  // A knexfile may name a client of each dialect.
  if (names.test(settings.client ?? "")) {
    db.client.config.client = settings.client;
  }
  await db.migrate.latest({
    directory: staged,
    ...settings.table && { tableName: settings.table },
  });
}

/** The two packages differ over digits, so each is asked itself. Knex depends on lodash. */
async function snakeCaseOptions(run: Run): Promise<object> {
  if (run.settings.snakeCase!.startsWith("knexSnakeCaseMappers")) {
    return (await run.importPackage("objection")).knexSnakeCaseMappers();
  }
  const { snakeCase } = await run.importPackage("lodash");
  return {
    wrapIdentifier: (name: string, quote: (name: string) => string): string =>
      quote(name === "*" ? name : snakeCase(name)),
  };
}
