import type { TypeOptions, TypeOverride } from "../config/connection.ts";
import type { ColumnOrigin, Shape, ValueType } from "../describe/value_type.ts";
import { DIALECTS } from "../sql/dialect.ts";
import { parseType } from "./parse_type.ts";
import type { TsType } from "./ts_type.ts";

/** The other spellings of each Postgres type. */
export const SPELLINGS: Record<string, string[]> = {
  int2: ["smallint", "smallserial", "serial2"],
  int4: ["integer", "int", "serial", "serial4"],
  int8: ["bigint", "bigserial", "serial8"],
  float4: ["real"],
  float8: ["double precision", "float"],
  numeric: ["decimal"],
  bool: ["boolean"],
  varchar: ["character varying"],
  bpchar: ["character", "char"],
  varbit: ["bit varying"],
  time: ["time without time zone"],
  timetz: ["time with time zone"],
  timestamp: ["timestamp without time zone"],
  timestamptz: ["timestamp with time zone"],
};

/** The keys by which `overrides.columns` may mean a column, most specific first. */
export function namesOfColumn(
  { schema, table, column }: ColumnOrigin,
): string[] {
  return [`${schema}.${table}.${column}`, `${table}.${column}`];
}

/** Every name by which `overrides.types` may mean the shape, most specific first. */
export function namesOf(
  shape: Shape,
  options: Pick<TypeOptions, "dialect">,
): string[] {
  switch (shape.kind) {
    case "literal":
      return namesOf(shape.base, options);
    case "enum":
      return [
        ...shape.aliases ?? [],
        `${shape.schema}.${shape.name}`,
        shape.name,
      ];
    case "scalar":
    case "record": {
      const spelled = DIALECTS[options.dialect].hasTypeSynonyms &&
        Object.hasOwn(SPELLINGS, shape.name);
      return [
        // SQLite's `varchar(20)` is also a `varchar`.
        ...(shape.aliases ?? []).flatMap((name) => [
          name,
          name.replace(/\s*\(.+\)$/, ""),
        ]),
        shape.name,
        ...spelled ? SPELLINGS[shape.name] : [],
      ];
    }
    case "array":
      return [
        ...shape.aliases ?? [],
        ...namesOf(shape.element.shape, options).flatMap((name) => [
          `${name}[]`,
          `_${name}`,
        ]),
      ];
    default:
      return [];
  }
}

/** The entry for the first name that has one. A key in another case serves if none is exact. */
function lookUp<T>(table: Record<string, T>, names: string[]): T | undefined {
  const keys = Object.keys(table);
  for (const name of names) {
    if (Object.hasOwn(table, name)) return table[name];
    const key = keys.find((key) => key.toLowerCase() === name.toLowerCase());
    if (key !== undefined) return table[key];
  }
  return undefined;
}

/** The entry of `overrides.types` for a shape: by domain, then by its own name in any spelling. */
export function findTypeOverride(
  shape: Shape,
  options: TypeOptions,
): TypeOverride | undefined {
  return lookUp(options.overrides.types, namesOf(shape, options));
}

/** What the config says that the value's non-null type is. A column's entry beats that of one it refers to, and both its type's. */
export function overriddenType(
  value: ValueType,
  options: TypeOptions,
): TsType | undefined {
  const { origins = [] } = value;
  const referred = origins.flatMap(({ references = [] }) => references);
  const columns = [...origins, ...referred].flatMap(namesOfColumn);
  const override = lookUp(options.overrides.columns, columns) ??
    findTypeOverride(value.shape, options);
  if (override === undefined) return undefined;
  if (typeof override === "string") return parseType(override);
  return parseType(
    "type" in override ? override.type : override.return,
    override.from,
  );
}
