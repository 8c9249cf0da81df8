import type { Expression, Join } from "../../relational/mod.ts";
import { UnreadableSql } from "../fallbacks.ts";
import { findByName } from "../names.ts";
import { compare, connect } from "./comparisons.ts";
import type { NamedColumn, Namespace, Scope } from "./scope.ts";
import { derivedTraits, withTraits } from "./traits.ts";

/**
 * The names of a join, and the condition that its USING columns stand for. Unlike the standard,
 * SQLite leaves a merged column where the left side has it.
 */
export function mergeColumns(
  left: Namespace,
  right: Namespace,
  using: string[],
  type: Join["type"],
  scope: Scope,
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

  const columns = left.columns.map((column) => merged.get(column) ?? column);
  // Left of a RIGHT or FULL join, even `table.*` gives the merged column.
  const tables = left.tables.map((table) =>
    type === "inner" || type === "left" ? table : {
      ...table,
      starred: (table.starred ?? table.columns).map((column) =>
        findByName([...merged.values()], column.name) ?? column
      ),
    }
  );
  return {
    from: {
      columns: [...columns, ...right.columns.filter((c) => !dropped.has(c))],
      tables: [...tables, ...right.tables],
    },
    equal: using.length > 0 ? connect("and", equalities) : undefined,
  };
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
