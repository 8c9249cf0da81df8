import { withImpliedIndex } from "../../infer/mod.ts";
import type { ForeignKey, Table, UniqueIndex } from "../../relational/mod.ts";
import type { IndexEntry, RelationEntry } from "../catalog/entries.ts";
import { typeOidOf } from "../tree/node_type.ts";
import { OID } from "../tree/oids.ts";
import { lowerExpression } from "./expression.ts";
import { columnOf, type Schema } from "./level.ts";
import { rowLevel } from "./relation.ts";
import { mayDropRow } from "./triggers.ts";
import { baseTypeOid } from "./types.ts";

const TEXT: number[] = [OID.text, OID.varchar, OID.bpchar];
/** Equal values of these types are identical. */
const EXACT: number[] = [
  ...[OID.bool, OID.int2, OID.int4, OID.int8],
  ...[OID.text, OID.varchar],
];

/** What a table's unique indexes promise. */
export function lowerUniqueIndexes(
  relation: RelationEntry,
  schema: Schema,
): Pick<Table, "keys" | "indexes"> {
  const keys: number[][] = [];
  const indexes: UniqueIndex[] = [];
  const isExact = (column: number): boolean =>
    EXACT.includes(baseTypeOid(relation.columns[column].type, schema));
  for (const entry of relation.uniqueIndexes) {
    if (!usesOwnEquality(entry, relation, schema)) continue;
    const places = placesOf(entry.columns, relation);
    if (entry.expressions === null && entry.predicate === null) {
      keys.push(places);
      continue;
    }
    const level = rowLevel(relation, schema);
    const id = level.baseId + 1;
    const computed = schema.catalog.trees(entry.expressions);
    const [predicate] = schema.catalog.trees(entry.predicate);
    indexes.push(...withImpliedIndex({
      id,
      parts: places.map((place) =>
        place < 0
          ? lowerExpression(computed.shift()!, level)
          : columnOf(id, place)
      ),
      where: predicate && lowerExpression(predicate, level),
    }, isExact));
  }
  return { keys, indexes };
}

/** A `citext` can be indexed as text, which tells apart values that its own = finds equal. */
function usesOwnEquality(
  { columns, expressions, comparedAs }: IndexEntry,
  relation: RelationEntry,
  schema: Schema,
): boolean {
  const computed = schema.catalog.trees(expressions);
  return placesOf(columns, relation).every((place, i) => {
    const type = place < 0
      ? typeOidOf(computed.shift())
      : relation.columns[place].type;
    return !TEXT.includes(comparedAs[i]) ||
      TEXT.includes(baseTypeOid(type, schema));
  });
}

/** The foreign keys that hold for each of a table's rows whenever a statement starts. */
export function lowerForeignKeys(relation: RelationEntry): ForeignKey[] {
  // A cascade is a statement like any other: what stops it leaves the row without its target.
  const mayStopCascade = relation.rules.length > 0 ||
    relation.triggers.some((trigger) =>
      mayDropRow(trigger, ["update", "delete"])
    );
  return relation.foreignKeys
    .filter(({ cascades }) => !cascades || !mayStopCascade)
    .map(({ columns, target, targetColumns }) => ({
      target,
      pairs: placesOf(columns, relation)
        .map((own, i) => ({ own, name: targetColumns[i] })),
    }));
}

/** An expression has the number zero, and so no place. */
function placesOf(numbers: number[], { columns }: RelationEntry): number[] {
  return numbers.map((wanted) =>
    columns.findIndex(({ number }) => number === wanted)
  );
}
