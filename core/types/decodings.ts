import type { Driver, TypeOptions } from "../config/connection.ts";
import { baseShape } from "../describe/base_shape.ts";
import type { Shape } from "../describe/value_type.ts";
import { byTypeName, type TypeTable } from "./type_table.ts";

/** How values of each SQL type reach JavaScript. tests/drivers/presets_test.ts checks these against the drivers. */
export interface Decoding {
  /** The TypeScript type of each SQL type. One that is not listed arrives as its text. */
  scalars: ReadonlyMap<string, string>;
  /** Where an array's elements read differently from `scalars`. */
  elements?: ReadonlyMap<string, string>;
  /**
   * The forms that an array may take, by its element type, joined by ` | `: `array` of decoded elements,
   * `texts` for an array of elements left as text, or a TypeScript type, such as `string` if it is not split.
   */
  arrays?: ReadonlyMap<string, string>;
  /** The forms of the arrays that are not listed. Left out, it is `array`. */
  otherArrays?: string;
  /** The types, and arrays as `name[]`, on which the driver throws. */
  unreadable?: ReadonlySet<string>;
}

/** Stands for any domain in `Decoding.arrays`: an array of one is a type of its own, which few drivers know. */
export const DOMAIN = "(domain)";

const POSTGRES: TypeTable = {
  number: "int2 int4 float4 float8",
  boolean: "bool",
  Date: "date timestamp timestamptz",
  any: "json jsonb",
};

const SQLITE: TypeTable = {
  number: "integer real numeric",
  Uint8Array: "blob",
};

const DEFAULTS = {
  postgres: {
    scalars: byTypeName(POSTGRES, {
      any: "bytea",
      void: "void",
      number: "oid",
    }),
  },
  sqlite: { scalars: byTypeName(SQLITE) },
};

const COMMON =
  "bool bytea int2 int4 int8 float4 float8 numeric oid text varchar bpchar uuid " +
  "date time timetz timestamp timestamptz json jsonb inet cidr";
export const GEOMETRIC = "point line lseg box path polygon circle";
export const RANGES =
  "int4range int8range numrange daterange tsrange tstzrange";
export const MULTIRANGES = RANGES.replaceAll("range", "multirange");
const RARE =
  "money interval bit varbit char name xml jsonpath macaddr macaddr8 tsvector tsquery " +
  "xid xid8 cid tid pg_lsn regclass regproc regprocedure regtype regnamespace regrole regconfig";
const BUILT_IN = [COMMON, GEOMETRIC, RANGES, MULTIRANGES, RARE].join(" ");

const POINT = "{ x: number; y: number }";
const CIRCLE = "{ x: number; y: number; radius: number }";

const PG_SCALARS: TypeTable = {
  "number": "oid",
  "Buffer": "bytea",
  [POINT]: "point",
  [CIRCLE]: "circle",
  "{ years?: number; months?: number; days?: number; hours?: number; minutes?: number; seconds?: number; milliseconds?: number }":
    "interval",
};

const PG: Decoding = {
  scalars: byTypeName(POSTGRES, PG_SCALARS),
  elements: byTypeName({ number: "numeric" }),
  arrays: byTypeName({
    array: `${COMMON} money interval macaddr regproc point numrange`,
  }),
  otherArrays: "string",
};

const range = (bound: string): string =>
  `{ lower: ${bound} | null; upper: ${bound} | null; mask: number }`;

const TEXT_POINT = "{ x: string; y: string }";

/** The built-in types that Prisma has no column type for. */
const NOT_IN_PRISMA = [
  GEOMETRIC,
  RANGES,
  MULTIRANGES,
  "interval jsonpath macaddr macaddr8 tsvector tsquery xid xid8 cid tid pg_lsn regclass regproc",
  "regprocedure regtype regnamespace regrole regconfig regoper regoperator regdictionary regcollation",
  "void record int2vector oidvector aclitem pg_snapshot txid_snapshot refcursor pg_node_tree cstring",
].join(" ").split(" ");

const DRIVERS: Record<Driver, Decoding> = {
  "pg": PG,
  "postgres-js": {
    scalars: byTypeName(POSTGRES, { number: "oid", Buffer: "bytea" }),
    // Where versions 3 and 4 differ.
    arrays: byTypeName({
      "array | texts": DOMAIN,
      "array | string": `record ${MULTIRANGES}`,
    }),
  },
  "pglite": {
    scalars: byTypeName(POSTGRES, {
      "number": "oid",
      "number | bigint": "int8",
      "Uint8Array": "bytea",
    }),
    // It splits arrays of only those types that existed when the database was opened.
    arrays: byTypeName({ "array": BUILT_IN, "texts | string": DOMAIN }),
    otherArrays: "array | string",
  },
  "bun": {
    scalars: byTypeName(POSTGRES, { number: "oid xid cid", Buffer: "bytea" }),
    arrays: byTypeName({
      "array": BUILT_IN,
      "array | Int32Array": "int4",
      "array | Float32Array": "float4",
    }),
    otherArrays: "string",
  },
  "slonik": {
    ...PG,
    scalars: byTypeName(POSTGRES, PG_SCALARS, {
      bigint: "int8",
      number: "numeric timestamp timestamptz interval",
      string: "date",
      [range("number")]: "int4range numrange",
      [range("string")]: "int8range daterange",
      [range("Date")]: "tsrange tstzrange",
    }),
    elements: byTypeName({ string: "numrange" }),
  },
  "prisma": {
    scalars: byTypeName(POSTGRES, {
      "bigint": "int8 oid",
      "Prisma.Decimal": "numeric money",
      "Date": "time timetz",
      "Uint8Array": "bytea",
    }),
    arrays: byTypeName({ array: `${COMMON} money bit varbit xml` }),
    otherArrays: "string",
    unreadable: new Set([
      ...NOT_IN_PRISMA.flatMap((name) => [name, `${name}[]`]),
      ...["char", "name[]", "timetz[]"],
    ]),
  },
  "deno-postgres": {
    scalars: byTypeName(POSTGRES, {
      "bigint": "int8",
      "bigint[]": "tid",
      "number": "xid",
      "string": "float8",
      "Uint8Array": "bytea",
      [TEXT_POINT]: "point",
      [`${TEXT_POINT}[]`]: "path polygon",
      [`{ a: ${TEXT_POINT}; b: ${TEXT_POINT} }`]: "box lseg",
      [`{ point: ${TEXT_POINT}; radius: string }`]: "circle",
      "{ a: string; b: string; c: string }": "line",
    }),
    arrays: byTypeName({
      array:
        `${COMMON} ${GEOMETRIC} char name macaddr xid tid regclass regconfig regdictionary ` +
        "regnamespace regoper regoperator regproc regprocedure regrole regtype",
    }),
    otherArrays: "string",
  },
  "pg-promise": PG,
  // On pg or on postgres.js 3. It turns off their parsers for dates, which only its own columns decode.
  "drizzle": {
    scalars: byTypeName(POSTGRES, {
      "number": "oid",
      "Buffer": "bytea",
      "string": "date timestamp timestamptz",
      [`${POINT} | string`]: "point",
      [`${CIRCLE} | string`]: "circle",
    }),
    arrays: byTypeName({
      array: `${COMMON} money macaddr regproc point numrange`,
    }, {
      "string": "numeric date timestamp timestamptz record",
      "texts | string": `${DOMAIN} circle`,
    }),
    otherArrays: "array | string",
  },
  // D1 gives the first, and a Durable Object's storage the second.
  "d1": { scalars: byTypeName(SQLITE, { "number[] | ArrayBuffer": "blob" }) },
  "libsql": { scalars: byTypeName(SQLITE, { ArrayBuffer: "blob" }) },
  "expo-sqlite": DEFAULTS.sqlite,
  "node-sqlite": DEFAULTS.sqlite,
  "better-sqlite3": { scalars: byTypeName(SQLITE, { Buffer: "blob" }) },
  "bun-sqlite": DEFAULTS.sqlite,
  "deno-sqlite": DEFAULTS.sqlite,
};

export function decodingOf({ dialect, driver }: TypeOptions): Decoding {
  return driver ? DRIVERS[driver] : DEFAULTS[dialect];
}

/** Whether the driver throws on a result column of this type. */
export function isUnreadable(shape: Shape, options: TypeOptions): boolean {
  const nameOf = (given: Shape, inArray: boolean): string => {
    const shape = baseShape(given) ?? given;
    if (shape.kind === "array") {
      const inner = nameOf(shape.element.shape, true);
      return inner.endsWith("[]") ? inner : `${inner}[]`;
    }
    if (shape.kind !== "scalar" && shape.kind !== "record") return "";
    return inArray && shape.aliases?.length ? DOMAIN : shape.name;
  };
  return decodingOf(options).unreadable?.has(nameOf(shape, false)) ?? false;
}
