import type { Expression, Table, UniqueIndex } from "../relational/mod.ts";
import { evaluateAll, passes } from "./expressions.ts";
import { not } from "./formula.ts";
import type { Relation, Scope } from "./scope.ts";
import { isPossible } from "./solver.ts";
import { NOTHING_KNOWN } from "./uniqueness.ts";
import type { Value } from "./value.ts";
import { nodesWithin, withoutLabels } from "./walk.ts";

/** The `isUnique` of a table. `rowScope` binds its row as a source. */
export function tableUniqueness(
  table: Table,
  row: Value[],
  rowScope: (id: number) => Scope,
): Relation["isUnique"] {
  return (columns, { facts, terms } = NOTHING_KNOWN) => {
    const fixed = [...terms, ...columns.map((index) => row[index].term)];
    const areFixed = (values: Value[]): boolean =>
      values.every(({ term }) => fixed.includes(term));
    return table.keys.some((key) => areFixed(key.map((index) => row[index]))) ||
      (table.indexes ?? []).some(({ id, parts, where }) => {
        const scope = rowScope(id);
        // A partial index speaks only of the rows that pass its predicate.
        return areFixed(evaluateAll(parts, scope)) &&
          !isPossible(not(passes(where, scope)), facts);
      });
  };
}

/**
 * An index, and the one that it implies: where `lower(email)` is unique and not null, `email` is
 * unique too. That takes columns whose equal values are identical, as 1.0 and 1.00 are not.
 */
export function withImpliedIndex(
  index: UniqueIndex,
  isExact: (column: number) => boolean,
): UniqueIndex[] {
  const { id, parts, where } = index;
  const computed = parts.filter((part) =>
    withoutLabels(part).kind !== "column"
  );
  const nodes = [...nodesWithin(computed)];
  const read = nodes.filter((node) => node.kind === "column");
  const isImplied = computed.length > 0 &&
    read.every((column) => isExact(column.index)) &&
    !nodes.some((node) => node.kind === "call" && node.volatile);
  if (!isImplied) return [index];
  const shape = { kind: "unknown" } as const;
  const args = computed.map((operand): Expression => (
    { kind: "test", operand, is: "null", negated: true, shape }
  ));
  return [index, {
    id,
    parts: [...parts.filter((part) => !computed.includes(part)), ...read],
    where: { kind: "and", args: where ? [where, ...args] : args, shape },
  }];
}
