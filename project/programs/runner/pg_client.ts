// The part of node-postgres that Kysely and Knex use, so that they run whichever driver the project has.
import { Buffer } from "node:buffer";
import { EventEmitter } from "node:events";
import { Readable } from "node:stream";
import { ask } from "./host.ts";
import type { QueryResult } from "./protocol.ts";

type Callback = (error: unknown, result?: unknown) => void;
type Query = { text: string; values?: unknown[] };
type Parse = (text: string) => unknown;

const asDate: Parse = (text) => new Date(text.replace(/([+-]\d\d)$/, "$1:00"));

/** Each type's OID, its array's, and how node-postgres reads it. Any other value stays text. */
const TYPES: [number, number, Parse][] = [
  [16, 1000, (text) => text === "t"],
  [17, 1001, (text) => Buffer.from(text.slice(2), "hex")],
  [20, 1016, String],
  [21, 1005, Number],
  [23, 1007, Number],
  [25, 1009, String],
  [26, 1028, Number],
  [114, 199, JSON.parse],
  [700, 1021, Number],
  [701, 1022, Number],
  [1043, 1015, String],
  [1082, 1182, (text) => new Date(text)],
  [1114, 1115, asDate],
  [1184, 1185, asDate],
  [2950, 2951, String],
  [3802, 3807, JSON.parse],
];

const PARSERS = new Map(TYPES.flatMap(([oid, array, parse]) => [
  [oid, parse],
  [array, (text: string) => parseArray(text, parse)],
]));

export class PgClient extends EventEmitter {
  connect(callback?: Callback): Promise<unknown> {
    return settle(() => this, callback);
  }

  end(callback?: Callback): Promise<unknown> {
    return settle(() => {}, callback);
  }

  release(): void {}

  query(
    query: string | Query | { cursor: Query },
    ...rest: unknown[]
  ): Promise<unknown> | Readable {
    if (typeof query === "object" && "cursor" in query) {
      return Readable.from(this.#rows(query.cursor));
    }
    const { text, values = rest.find(Array.isArray) ?? [] } =
      typeof query === "string" ? { text: query } : query;
    return settle(() => {
      const results = ask("query", text, values.map(toText)).map(toResult);
      return results.length > 1 ? results : results[0] ?? { rows: [] };
    }, rest.find((it) => typeof it === "function") as Callback | undefined);
  }

  /** What a pg-query-stream would give. */
  async *#rows({ text, values }: Query): AsyncGenerator<unknown> {
    yield* (await this.query(text, values) as { rows: unknown[] }).rows;
  }
}

function settle(work: () => unknown, callback?: Callback): Promise<unknown> {
  const result = new Promise((resolve) => resolve(work()));
  return callback ? result.then((it) => callback(null, it), callback) : result;
}

function toResult({ command, count, columns, rows }: QueryResult): object {
  return {
    command,
    rowCount: count,
    fields: columns.map(({ name, type }) => ({ name, dataTypeID: type })),
    rows: rows.map((row) =>
      Object.fromEntries(columns.map(({ name, type }, at) => {
        const parse = row[at] !== null && PARSERS.get(type!);
        return [name, parse ? parse(row[at] as string) : row[at]];
      }))
    ),
  };
}

function parseArray(text: string, parse: Parse): unknown {
  const open: unknown[][] = [[]];
  for (const [token, quoted] of text.matchAll(ARRAY_TOKEN)) {
    if (token === "{") open.push([]);
    else if (token === "}") open.at(-2)!.push(open.pop());
    else if (token === "NULL") open.at(-1)!.push(null);
    else open.at(-1)!.push(parse(quoted?.replace(/\\(.)/gs, "$1") ?? token));
  }
  return open[0].at(-1);
}

const ARRAY_TOKEN = /[{}]|"((?:[^"\\]|\\.)*)"|[^{},]+/gs;

function toText(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) {
    return `\\x${Buffer.from(value).toString("hex")}`;
  }
  if (!Array.isArray(value)) {
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  }
  const items = value.map((item) => {
    const text = toText(item);
    if (text === null || Array.isArray(item)) return text ?? "NULL";
    return `"${text.replace(/["\\]/g, "\\$&")}"`;
  });
  return `{${items.join(",")}}`;
}
