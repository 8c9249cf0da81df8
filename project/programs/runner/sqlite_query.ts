import { Buffer } from "node:buffer";
import { ask } from "./host.ts";
import type { Value } from "./protocol.ts";

export interface SqliteResult {
  rows: Record<string, unknown>[];
  changes: number;
  lastRowId?: number;
}

/** Runs SQL in the host's SQLite, with values as the drivers take and give them. */
export function sqliteQuery(
  sql: string,
  values: readonly unknown[] = [],
): SqliteResult {
  const result = ask("query", sql, values.map(toValue)).at(-1);
  const { columns = [], rows = [], count = 0, lastRowId } = result ?? {};
  return {
    changes: count,
    lastRowId,
    rows: rows.map((row) =>
      Object.fromEntries(columns.map(({ name }, at) => [name, from(row[at])]))
    ),
  };
}

function toValue(value: unknown): Value {
  if (value === null || value === undefined) return null;
  if (value instanceof Uint8Array) {
    return { bytes: Buffer.from(value).toString("base64") };
  }
  return value instanceof Date || /^(?:number|bigint|bool)/.test(typeof value)
    ? Number(value)
    : String(value);
}

function from(value: Value): unknown {
  return value && typeof value === "object"
    ? Buffer.from(value.bytes, "base64")
    : value;
}
