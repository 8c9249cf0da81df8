import type { ValueType } from "../describe/mod.ts";
import { and, type Formula, not, TRUE } from "./formula.ts";
import { causesInColumn } from "./null_reason.ts";
import type { Binding, Bindings, Relation, Summary } from "./scope.ts";
import type { Symbols } from "./symbols.ts";
import { padded, typeOf, unknownValue, type Value } from "./value.ts";

export function bind(columns: Value[], symbols: Symbols): Binding {
  return { term: symbols.term(), columns, present: TRUE };
}

/** The row where `present` holds, and a row of nulls elsewhere, for this reason. */
export function paddedBinding(
  binding: Binding,
  present: Formula,
  reason: string,
  symbols: Symbols,
): Binding {
  if (present === TRUE) return binding;
  return {
    ...binding,
    term: symbols.term(),
    columns: binding.columns.map((value) =>
      padded(value, present, reason, symbols)
    ),
    present: and(present, binding.present),
    absence: [{ when: not(present), reason }, ...binding.absence ?? []],
  };
}

export function paddedBindings(
  bindings: Bindings,
  present: Formula,
  reason: string,
  symbols: Symbols,
): Bindings {
  if (present === TRUE) return bindings;
  return new Map(
    [...bindings].map((
      [id, row],
    ) => [id, paddedBinding(row, present, reason, symbols)]),
  );
}

/** The types of a relation's columns, given what is known around it. */
export function columnTypes(relation: Relation, around: Formula): ValueType[] {
  const facts = and(around, relation.facts);
  return relation.columns.map((value) => typeOf(value, facts));
}

/** Any number of rows, of which only the types are known. */
export function unknownRelation(
  { types, from }: Summary,
  symbols: Symbols,
): Relation {
  return {
    columns: types.map((type, index) =>
      unknownValue(type, symbols, causesInColumn(from, index))
    ),
    facts: TRUE,
    inhabited: false,
    isUnique: () => false,
  };
}
