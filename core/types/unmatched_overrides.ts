// An override whose key is misspelt would be ignored without a word.
import type {
  DescribeRequest,
  RelationDescription,
} from "../describe/description.ts";
import type { Shape } from "../describe/value_type.ts";
import { type Dialect, DIALECTS } from "../sql/dialect.ts";
import { quoteIdentifier } from "../sql/quote.ts";
import { words } from "../text/by_name.ts";
import { nearestName } from "../text/nearest_name.ts";
import { namesOf, namesOfColumn, SPELLINGS } from "./overrides.ts";

/** A key of `overrides.columns` or `overrides.types`. */
export interface OverrideKey {
  of: "columns" | "types";
  key: string;
}

/** The types that need no column to be worth an override. Postgres's others answer to a probe. */
const BUILT_IN: Record<Dialect, string[]> = {
  postgres: [
    ...Object.keys(SPELLINGS),
    ...words("text uuid date interval json jsonb bytea"),
  ],
  sqlite: words("integer real numeric text blob"),
};

/** Statements of which one is valid if the key names something. If none is, it may yet: see `unmatchedOverride`. */
export function overrideProbes(
  { of, key }: OverrideKey,
  dialect: Dialect,
): DescribeRequest[] {
  const probe = (name: string): string[] => {
    const parts = name.replace(/(?:\[\])+$/, "").split(".").map(
      quoteIdentifier,
    );
    if (of === "types") {
      return DIALECTS[dialect].hasTypedParameters
        ? [`select pg_typeof(null::${parts.join(".")})`]
        : [];
    }
    const column = parts.pop();
    return parts.length > 0
      ? [`select t.${column} from ${parts.join(".")} t`]
      : [];
  };
  return [...new Set([key, key.toLowerCase()])].flatMap(probe)
    .map((sql) => ({ sql, parameters: [] }));
}

/** What is wrong with a key that no probe has vouched for, unless the relations have what it names. */
export function unmatchedOverride(
  { of, key }: OverrideKey,
  relations: RelationDescription[],
  dialect: Dialect,
): string | undefined {
  const columns = relations.flatMap(({ schema, name: table, columns }) =>
    columns.map(({ name: column, type }) => ({ schema, table, column, type }))
  );
  const builtIn = BUILT_IN[dialect].map((name): Shape => ({
    kind: "scalar",
    name,
  }));
  const names = of === "columns"
    ? columns.flatMap(namesOfColumn)
    : [...columns.map(({ type }) => type.shape), ...builtIn]
      .flatMap((shape) => typeNames(shape, dialect));
  const wanted = key.toLowerCase().replace(/(?:\[\])+$/, "");
  if (names.some((name) => name.toLowerCase() === wanted)) return undefined;

  const nearest = nearestName(key, names) ??
    names.find((name) =>
      name.endsWith(`.${key}`) && name.split(".").length === 2
    );
  const advice = nearest
    ? `Did you mean "${nearest}"?`
    : of === "columns"
    ? 'Name one as "table.column", or remove it.'
    : "Correct it, or remove it.";
  return `matches no ${
    of === "columns" ? "column" : "type"
  } in the schema. ${advice}`;
}

function typeNames(shape: Shape, dialect: Dialect): string[] {
  const inner = shape.kind === "union"
    ? shape.members
    : shape.kind === "array"
    ? [shape.element.shape]
    : [];
  return [
    ...namesOf(shape, { dialect }),
    ...inner.flatMap((it) => typeNames(it, dialect)),
  ];
}
