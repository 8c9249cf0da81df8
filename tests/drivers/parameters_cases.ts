/** A value of each kind: its TypeScript type, and its text for Postgres. A string, alone or in an instance or an array, suits its type. */
export const VALUES: Record<string, [type: string, text?: string]> = {
  string: ["string"],
  number: ["number", "1"],
  bigint: ["bigint", "1"],
  boolean: ["boolean", "true"],
  date: ["Date", "2020-01-02 12:00:00+00"],
  bytes: ["Uint8Array", `\\x${"61".repeat(16)}`],
  object: ["{ a: number }", '{"a":1}'],
  ledger: ["{ rows: { id: bigint }[] }"],
  instance: ["{ toString(): string; toJSON(): string }"],
  undefined: ["number | undefined"],
  null: ["number | null"],
  strings: ["string[]"],
  numbers: ["number[]", "{1}"],
  gaps: ["(number | undefined)[]", "{1,NULL}"],
  dates: ["Date[]", '{"2020-01-02 12:00:00+00"}'],
  set: ["Set<number>", "{1}"],
};

export const SCHEMA = `create type mood as enum ('ok');
  create domain moment as timestamptz; create domain document as jsonb;
  create domain counts as int4[]; create type span as range (subtype = int2);
  create domain digit as int4 check (value in (1, 2))`;

/** The types that each value is cast to, with a string for each. */
export const TYPES: Record<string, string> = {
  "text": "a",
  "int4": "1",
  "numeric": "1",
  "bool": "true",
  "date": "2020-01-02",
  "timestamptz": "2020-01-02T00:00:00Z",
  "time": "01:00",
  "interval": "1 day",
  "uuid": "00000000-0000-0000-0000-000000000001",
  "int4range": "empty",
  "point": "(1,2)",
  "bytea": "a",
  "jsonb": "1",
  "moment": "2020-01-02T00:00:00Z",
  "document": '{"a":1}',
  "int4[]": "{1}",
  "timestamptz[]": "{2020-01-02T00:00:00Z}",
  "mood[]": "{ok}",
  "digit[]": "{1}",
  "span[]": "{empty}",
  "counts": "{1}",
};

/** Places where the statement does not settle a value's type, which stands for `_`. */
export const OPEN_PLACES: string[] = [
  "select _ as v",
  "select concat('a', _) as v",
  "select 1 as v where _ is null",
  "select coalesce(_, _) as v",
  "select date_trunc('day', _) as v",
  "select current_date - _ as v",
  "select * from unnest(_) as v",
];

class Wrapper {
  constructor(private readonly text: string) {}
  toString(): string {
    return this.text;
  }
  toJSON(): string {
    return this.text;
  }
}

export function valueOf(kind: string, type = "date"): unknown {
  const date = new Date("2020-01-02T12:00:00Z");
  const values: Record<string, unknown> = {
    string: TYPES[type],
    number: 1,
    bigint: 1n,
    boolean: true,
    date,
    bytes: new Uint8Array(16).fill(97),
    object: { a: 1 },
    ledger: { rows: [{ id: 1n }] },
    instance: new Wrapper(TYPES[type]),
    null: null,
    strings: [TYPES[type].replace(/[{}]/g, "")],
    numbers: type === "point" ? [1, 2] : [1],
    gaps: [1, undefined],
    dates: [date],
    set: new Set([1]),
  };
  return values[kind];
}

/** A statement with a value of one kind at each `_`. */
export interface Sending {
  kind: string;
  text: string;
  /** The type that it is cast to. */
  type?: string;
}

/** Whether these work depends on the value's length or wording, or on the server's version or history. */
const ON_DATA = [
  "bytes int4",
  "bytes uuid",
  "string timestamptz[]",
  "instance timestamptz[]",
  "instance moment",
  "instance mood[]",
  "instance digit[]",
  "instance span[]",
  "numbers span[]",
  "gaps span[]",
  "dates span[]",
  "gaps point",
  "dates point",
  "instance counts",
];

export const SENDINGS: Sending[] = Object.keys(VALUES).flatMap((kind) => [
  ...Object.keys(TYPES).map((type) => ({
    kind,
    type,
    text: `select _::${type}::text as v`,
  })),
  ...OPEN_PLACES.map((text) => ({ kind, text })),
]).filter(({ kind, type }: Sending) =>
  !ON_DATA.includes(`${kind} ${type}`) &&
  // Elsewhere it is an object like another.
  (kind !== "ledger" || type === "jsonb" || type === "document")
);

/** Splits at each `_` that is not part of a name. */
export function piecesOf(text: string): string[] {
  return text.split(/\b_\b/);
}

export type Tag = (
  strings: TemplateStringsArray,
  ...values: unknown[]
) => unknown;

/** What came back: the class of `v`, and itself if it is text. */
export type Arrival = { error: string } | { is: string; text?: string };

/** Runs each statement through a driver's tag. */
export async function send(tag: Tag): Promise<Arrival[]> {
  const arrivals: Arrival[] = [];
  for (const { kind, type, text } of SENDINGS) {
    // Some drivers keep a prepared statement by its text alone.
    const pieces = piecesOf(`${text} -- ${kind}`);
    const strings = Object.defineProperty(pieces, "raw", {
      value: Object.freeze([...pieces]),
    });
    try {
      const [row] = await tag(
        Object.freeze(strings) as TemplateStringsArray,
        ...pieces.slice(1).map(() => valueOf(kind, type)),
      ) as { v: unknown }[];
      const v = row?.v ?? null;
      const is = typeof v === "object"
        ? v?.constructor.name ?? "null"
        : typeof v;
      arrivals.push({ is, ...typeof v === "string" && { text: v } });
    } catch (error) {
      arrivals.push({ error: String(error) });
    }
  }
  return arrivals;
}
