/** What each Postgres driver is adapted to. */
export interface PostgresConnection {
  /** Without `args`, `sql` may be a script: the rows are its last statement's. */
  query(sql: string, args: unknown[]): Promise<Outcome>;
  /** Whether the application has a transaction of its own open, where the driver can tell. */
  inTransaction?(): boolean;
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
