import type { Expression, Join } from "../../relational/mod.ts";
import { UnreadableSql } from "../syntax/fallbacks.ts";
import { findByName } from "../syntax/names.ts";
import { INTEGER } from "../values/storage_classes.ts";
import { compare, connect } from "./comparisons.ts";
import { opaque } from "../values/constants.ts";
import type { NamedColumn, Namespace, Scope } from "./scope.ts";
import { derivedTraits, withTraits } from "./traits.ts";

/**
 * The names of a join, and the condition that its USING columns stand for. Unlike the standard,
 * SQLite leaves a merged column where the left side has it. In a join that `isNested` in brackets,
 * it comes before the columns of the table to the left.
 */
export function mergeColumns(
  left: Namespace,
  right: Namespace,
  using: string[],
  type: Join["type"],
  scope: Scope,
  isNested: boolean,
): { from: Namespace; equal?: Expression } {
  const merged = new Map<NamedColumn, NamedColumn>();
  const dropped = new Set<NamedColumn>();
  const equalities = using.map((name) => {
    const one = findByName(left.columns, name);
    const other = findByName(right.columns, name);
    if (!one || !other) throw new UnreadableSql(`cannot join using ${name}`);
    merged.set(one, { ...one, value: mergedValue(one, other, type) });
    dropped.add(other);
    return compare("=", one.value, other.value, scope);
  });

  const columns = isNested
    ? withMergedFirst(left, merged)
    : left.columns.map((column) => merged.get(column) ?? column);
  // A join in brackets may have a merged name twice. The name then finds only the merged column.
  const unmerged = right.columns.filter((column) => !dropped.has(column)).map((
    column,
  ) =>
    findByName([...dropped], column.name)
      ? { ...column, name: `${column.name}:1` }
      : column
  );
  // Left of a RIGHT or FULL join, `table.*` gives the merged column until SQLite 3.54.
  const tables = left.tables.map((table) =>
    isNested || type === "inner" || type === "left" ? table : {
      ...table,
      starred: (table.starred ?? table.columns).map((column) =>
        eitherColumn(column, findByName([...merged.values()], column.name))
      ),
    }
  );
  return {
    from: {
      columns: [...columns, ...unmerged],
      tables: [...tables, ...right.tables],
    },
    equal: using.length > 0 ? connect("and", equalities) : undefined,
  };
}

function eitherColumn(own: NamedColumn, merged?: NamedColumn): NamedColumn {
  if (!merged) return own;
  const value = withTraits({
    kind: "case",
    branches: [{ when: opaque(INTEGER), then: merged.value }],
    otherwise: own.value,
  }, derivedTraits([merged.value, own.value]));
  return { ...merged, value };
}

function withMergedFirst(
  { columns, tables }: Namespace,
  merged: Map<NamedColumn, NamedColumn>,
): NamedColumn[] {
  const kept = columns.filter((column) => !merged.has(column));
  const last = tables.at(-1)!.columns;
  const place = kept.findIndex((column) => last.includes(column));
  return kept.toSpliced(place < 0 ? kept.length : place, 0, ...merged.values());
}

function mergedValue(
  left: NamedColumn,
  right: NamedColumn,
  type: Join["type"],
): Expression {
  if (type !== "full") return type === "right" ? right.value : left.value;
  const args = [left.value, right.value];
  return withTraits({ kind: "coalesce", args }, {
    ...derivedTraits(args),
    affinity: "mixed",
  });
}
