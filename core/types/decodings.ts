import type { Driver, TypeOptions } from "../config/connection.ts";

/** TypeScript types, each with the space-separated SQL types that read as it. */
export type TypeTable = Record<string, string>;

/** How values of each SQL type reach JavaScript. */
export interface Decoding {
  /** A type that is not listed arrives as its text. */
  scalars: ReadonlyMap<string, string>;
  /** Where an array's elements read differently from `scalars`. */
  elements?: ReadonlyMap<string, string>;
  /** The only element types whose arrays are parsed; any other array arrives as its text. */
  parsedArrays?: ReadonlySet<string>;
  /** An array of a domain is split, but its elements stay text. */
  textDomainElements?: true;
}

export function byTypeName(...tables: TypeTable[]): Map<string, string> {
  return new Map(
    tables.flatMap(Object.entries).flatMap(([type, names]) =>
      names.split(" ").map((name: string) => [name, type] as const)
    ),
  );
}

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
  postgres: { scalars: byTypeName(POSTGRES, { any: "bytea", void: "void" }) },
  sqlite: { scalars: byTypeName(SQLITE) },
};

const DRIVERS: Partial<Record<Driver, Decoding>> = {};

export function decodingOf({ dialect, driver }: TypeOptions): Decoding {
  return (driver && DRIVERS[driver]) ?? DEFAULTS[dialect];
}
