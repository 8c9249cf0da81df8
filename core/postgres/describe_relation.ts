import type { RelationDescription, ValueType } from "../describe/mod.ts";
import type { RelationEntry } from "./catalog/entries.ts";
import { conformed } from "./conform.ts";
import { withFallback } from "./fall_back.ts";
import type { Schema } from "./lower/level.ts";
import { relationTypes } from "./lower/relation.ts";
import { computedShape } from "./lower/types.ts";

type Described = Pick<RelationDescription, "columns" | "fallbacks">;

/** The columns of a table or view. */
export function describeRelation(
  relation: RelationEntry,
  schema: Schema,
): Described {
  const typed = (
    typeOf: (oid: number, index: number) => ValueType,
  ): Described => ({
    columns: relation.columns.map(({ name, type }, index) => (
      { name, type: typeOf(type, index) }
    )),
  });
  return withFallback(
    schema,
    () => {
      const types = relationTypes(relation, schema);
      return typed((oid, index) => conformed(types[index], oid, schema));
    },
    (bare) =>
      typed((oid) => ({ shape: computedShape(oid, bare), nullable: true })),
  );
}
