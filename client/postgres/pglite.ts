import type { AsyncClient, ClientOptions } from "../query/client.ts";
import { withText } from "./value_text.ts";
import { createPostgresClient } from "./postgres_client.ts";

/** What the client uses of a `PGlite`, or of one of its transactions. */
export interface PgliteDatabase {
  query(sql: string, args: unknown[]): Promise<PgliteResult>;
  exec(sql: string): Promise<PgliteResult[]>;
}

interface PgliteResult {
  rows: unknown[];
  affectedRows?: number;
}

/**
 * Wraps a `PGlite`.
 *
 * ```ts ignore
 * import { PGlite } from "@electric-sql/pglite";
 *
 * const client = createPgliteClient(new PGlite());
 * ```
 */
export function createPgliteClient<Driver extends PgliteDatabase>(
  database: Driver,
  options?: ClientOptions,
): AsyncClient<Driver> {
  return createPostgresClient(database, {
    async query(sql, args) {
      // In a script, each result's count includes those before it.
      const result = args.length === 0
        ? (await database.exec(sql)).at(-1)
        : await database.query(sql, args.map((value) => withText(value)));
      return {
        rows: result?.rows ?? [],
        rowsAffected: result?.affectedRows ?? 0,
      };
    },
    // Its `isInTransaction` also counts another caller's `transaction`, which our statements wait out.
    inTransaction: () => "rollback" in database || undefined,
  }, options);
}
