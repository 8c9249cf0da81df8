/** What the describer needs of a SQLite connection that holds the schema. */
export interface SqliteSession {
  /** Compiles one statement and never runs it. */
  prepare(sql: string): Prepared;
  /** As `prepare`, on an empty database that is then discarded: a PRAGMA acts as it is compiled. */
  prepareApart(sql: string): Prepared;
  /** Runs one of our own catalog queries. */
  query<Row>(sql: string, ...values: string[]): Row[];
  /** The functions that the application registers, by their folded names. */
  declared: ReadonlyMap<string, DeclaredFunction>;
  /** Why the application cannot call a function that this SQLite may have, by its folded name. */
  lacking: ReadonlyMap<string, string>;
}

export interface DeclaredFunction {
  /** Of its result, as a column's would be declared. */
  type: string;
  isAggregate: boolean;
}

export type Prepared =
  | { kind: "prepared"; columns: string[] }
  | { kind: "failed"; message: string };
