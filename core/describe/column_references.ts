import type { ColumnOrigin } from "./value_type.ts";

/** A table's column with its `references`. `targetsOf` gives the columns that one's own foreign keys pair it with. */
export function withReferences(
  origin: ColumnOrigin,
  targetsOf: (column: ColumnOrigin) => ColumnOrigin[],
): ColumnOrigin {
  const found = new Map([[keyOf(origin), origin]]);
  for (const column of found.values()) {
    // By name, since the order in which keys were declared differs between copies of a schema.
    const targets = targetsOf(column).toSorted((a, b) =>
      keyOf(a) < keyOf(b) ? -1 : 1
    );
    for (const target of targets) found.set(keyOf(target), target);
  }
  const [, ...references] = found.values();
  return references.length > 0 ? { ...origin, references } : origin;
}

export function isSameColumn(a: ColumnOrigin, b: ColumnOrigin): boolean {
  return a.column === b.column && a.table === b.table && a.schema === b.schema;
}

function keyOf({ schema, table, column }: ColumnOrigin): string {
  return `${schema}\0${table}\0${column}`;
}
