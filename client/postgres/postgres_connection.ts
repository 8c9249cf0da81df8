/** What each Postgres driver is adapted to. */
export interface PostgresConnection {
  /** Without `args`, `sql` may be a script: the rows are its last statement's. */
  query(sql: string, args: unknown[]): Promise<Outcome>;
  /** Whether a transaction is open, if the driver knows for certain. Otherwise the server is asked. */
  inTransaction?(): boolean | undefined;
  /** Keeps the driver's other users off the connection, until the function that it gives is called. */
  reserve?(): Promise<() => unknown>;
  /** Present on a pool, whose `query` takes any free connection. */
  lease?(): Promise<Lease>;
}

export interface Lease extends PostgresConnection {
  /** A connection that is `broken` may still be in a transaction, and should not be used again. */
  release(broken: boolean): unknown;
}

export interface Outcome {
  rows: unknown[];
  rowsAffected: number;
}

export interface StatementResult {
  rows: Iterable<unknown>;
  command?: string | null;
  count?: number | null;
}

/** Drivers also count the rows that a SELECT returned, which it did not affect. */
export function outcomeOf(results: StatementResult[]): Outcome {
  let rowsAffected = 0;
  for (const { command, count } of results) {
    if (/^(INSERT|UPDATE|DELETE|MERGE)/.test(command ?? "")) {
      rowsAffected += count ?? 0;
    }
  }
  return { rows: Array.from(results.at(-1)?.rows ?? []), rowsAffected };
}
