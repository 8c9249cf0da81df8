import type { FilePlace, SetupError } from "@safeql/core/internal/describe";
import type { SchemaStatement } from "../input/schema_input.ts";

/** Text for Postgres. SQLite also takes numbers, and bytes in base64. */
export type Value = string | number | null | { bytes: string };

export interface QueryResult {
  /** Such as `INSERT`. */
  command: string;
  count: number;
  lastRowId?: number;
  /** `type` is Postgres's OID. */
  columns: { name: string; type?: number }[];
  rows: Value[][];
}

/** A statement that the database refused. The migration may catch it. */
export interface Refused {
  message: string;
  code?: string;
  /** How it is reported if the migration does not. */
  error: SetupError;
}

/** A scratch database for migrations that are programs, which notes the statements that shape its schema. */
export interface Recorder {
  /** Throws a `SetupError` only if the database is lost. */
  query(sql: string, values: Value[]): Promise<QueryResult[] | Refused>;
  /** Answers a client that speaks the database's wire protocol. */
  exchange?(client: number, bytes: Uint8Array): Promise<Uint8Array>;
  /** What builds the same schema again. */
  statements(): SchemaStatement[];
  close(): void;
}

export interface RecorderOptions {
  /** Finds a statement, which is about to run, in the migrations' files. */
  locate(sql: string): (offset?: number) => Required<FilePlace>;
  /** Whether SQL holds a value that was made up, so that a row of it may be refused. */
  isMadeUp(sql: string): boolean;
  onRefused(refused: Refused): void;
}
