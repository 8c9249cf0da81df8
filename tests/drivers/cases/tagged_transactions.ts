import type { Client } from "../../../client/mod.ts";
import { byCallback, bySql, type OwnTransaction } from "./case.ts";

interface Sql {
  unsafe(sql: string): PromiseLike<unknown>;
  begin(work: (tx: Sql) => Promise<void>): Promise<unknown>;
  reserve(): Promise<Sql & { release(): void }>;
}

/** The transactions of postgres.js and `Bun.SQL`. `single` is a pool of one connection. */
export function taggedTransactions(
  wrap: (sql: Sql) => Client,
  pool: Sql,
  single: Sql,
): Record<string, OwnTransaction> {
  const on = (handle: Sql) => bySql(wrap(handle), (sql) => handle.unsafe(sql));
  return {
    "sql.begin": byCallback(wrap, (work) => pool.begin(work)),
    "begin with max: 1": on(single),
    async "begin on a reserved connection"(work) {
      const reserved = await pool.reserve();
      await on(reserved)(work).finally(() => reserved.release());
    },
  };
}
