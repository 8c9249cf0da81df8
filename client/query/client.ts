/** A statement and its values. Placeholders are `?` for SQLite and `$1`, `$2`, … for Postgres. */
export interface Query {
  sql: string;
  args?: readonly unknown[];
  /** What a trace calls the query. A generated query has its function's name. */
  name?: string;
  /** `sql` with Postgres's placeholders, where a query serves both dialects. */
  text?: string;
}

declare const ROW: unique symbol;

/** Carries a query's row type to `all` and `iterate`. There is no such property at run time. */
export interface Returns<T> {
  readonly [ROW]?: T;
}

/** What a statement that returns no rows did. */
export interface RunResult {
  /** The rows inserted, updated or deleted. */
  rowsAffected: number;
  /** SQLite only: the rowid of the connection's latest insert. */
  lastInsertRowid?: number | bigint;
}

/** A row whose type nobody stated. */
export type Row = Record<string, unknown>;

/** What `onQuery` is told when a query ends. */
export interface QueryEvent {
  name: string | undefined;
  sql: string;
  args: readonly unknown[];
  operation: "all" | "run" | "iterate";
  durationMs: number;
  /** Present if the query failed. */
  error?: unknown;
}

/** The second argument of every `create…Client`. */
export interface ClientOptions {
  /** Called after each query, for tracing. What it throws is ignored. */
  onQuery?: (event: QueryEvent) => void;
}

/** A client over a synchronous SQLite driver. */
export interface SyncClient<Driver = unknown> {
  /** The object that was wrapped. */
  readonly driver: Driver;
  readonly dialect: "sqlite";
  readonly sync: true;
  all<T = Row>(query: Query & Returns<T>): T[];
  run(query: Query): RunResult;
  /** Reads rows one at a time. Leaving the loop releases the statement. */
  iterate<T = Row>(query: Query & Returns<T>): IterableIterator<T>;
  /**
   * Commits when `work` returns, or when the promise that it returns resolves, and rolls back if it
   * throws. On the client that `work` is given, or in a transaction that the application began, it
   * makes a savepoint.
   */
  transaction<T>(work: (client: SyncClient<Driver>) => T): T;
  /** Runs a template and returns its rows. */
  sql<T = Row>(strings: TemplateStringsArray, ...values: unknown[]): T[];
}

/** A client over a Postgres driver. */
export interface AsyncClient<Driver = unknown> {
  /** The object that was wrapped. */
  readonly driver: Driver;
  readonly dialect: "postgres";
  readonly sync: false;
  all<T = Row>(query: Query & Returns<T>): Promise<T[]>;
  run(query: Query): Promise<RunResult>;
  /** Reads rows in batches through a cursor. Leaving the loop releases it. */
  iterate<T = Row>(query: Query & Returns<T>): AsyncIterableIterator<T>;
  /**
   * Commits when `work` resolves, and rolls back if it throws, all on one connection. On the client
   * that `work` is given, or in a transaction that the application began, it makes a savepoint.
   */
  transaction<T>(
    work: (client: AsyncClient<Driver>) => T | PromiseLike<T>,
  ): Promise<T>;
  /** Runs a template and returns its rows. */
  sql<T = Row>(
    strings: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<T[]>;
}

/** Any client, for code that awaits what it returns. */
export interface Client<Driver = unknown> {
  readonly driver: Driver;
  readonly dialect: "postgres" | "sqlite";
  readonly sync: boolean;
  all<T = Row>(query: Query & Returns<T>): T[] | Promise<T[]>;
  run(query: Query): RunResult | Promise<RunResult>;
  iterate<T = Row>(query: Query & Returns<T>): Iterable<T> | AsyncIterable<T>;
  transaction<T>(work: (client: Client<Driver>) => Promise<T>): Promise<T>;
  transaction<T>(work: (client: Client<Driver>) => T): T | Promise<T>;
  sql<T = Row>(
    strings: TemplateStringsArray,
    ...values: unknown[]
  ): T[] | Promise<T[]>;
}
