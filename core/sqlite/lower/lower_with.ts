import type { CommonTableExpr, OneSelect, With } from "sqlite3-parser";
import { traverse } from "sqlite3-parser";
import type { Cte } from "../../relational/mod.ts";
import { UnreadableSql } from "../syntax/fallbacks.ts";
import { findByName, foldName } from "../syntax/names.ts";
import { derivedColumns, selectFrom } from "./derived_source.ts";
import { combine, limited, lowerArm, lowerSelect } from "./lower_select.ts";
import type { LoweredSource, OutputColumn, Scope } from "./scope.ts";
import { traitsOf } from "./traits.ts";

type Reference = Omit<LoweredSource, "tables">;

interface LoweredCte {
  cte: Cte;
  columns: OutputColumn[];
}

/**
 * A scope with a WITH clause's tables. Each can refer to any other and to itself, with or without
 * RECURSIVE, so each is lowered when it is first used.
 */
export function withCtes(node: With | undefined, around: Scope): Scope {
  if (!node) return around;
  const ctes = new Map(around.ctes);
  const scope = { ...around, ctes };
  for (const table of node.ctes) {
    let lowered: LoweredCte | undefined;
    let begun = false;
    ctes.set(foldName(table.tblName.text), () => {
      if (begun && !lowered) throw new UnreadableSql("circular reference");
      begun = true;
      return refer(lowered ??= lowerCte(table, scope), table, scope);
    });
  }
  return scope;
}

function refer(
  { cte, columns }: LoweredCte,
  table: CommonTableExpr,
  { schema }: Scope,
): Reference {
  const id = schema.nextId();
  const names = table.columns?.map(({ colName }) => colName.text);
  return {
    source: { kind: "cte", id, cte },
    columns: derivedColumns(id, columns, names),
  };
}

function lowerCte(table: CommonTableExpr, around: Scope): LoweredCte {
  const { select, compounds = [], limit } = table.select;
  const name = table.tblName.text;
  const split = compounds.findIndex((arm) => readsTable(arm.select, name));
  if (split < 0) {
    const { query, columns } = lowerSelect(table.select, around);
    return { cte: { query, recursive: false }, columns };
  }

  const scope = withCtes(table.select.with, around);
  const start = compounds.slice(0, split).reduce(
    (left, arm) =>
      combine(arm.operator, left, lowerArm(arm.select, scope), scope),
    lowerArm(select, scope),
  );
  const cte: Cte = { query: start.query, recursive: true };
  const ctes = new Map(scope.ctes).set(foldName(name), () => {
    const reference = refer({ cte, columns: start.columns }, table, scope);
    // The later arms, which may give it other classes, are still to come.
    for (const { value } of reference.columns) {
      traitsOf(value).affinity = "mixed";
    }
    return reference;
  });
  const steps = compounds.slice(split)
    .map((arm) => lowerArm(arm.select, { ...scope, ctes }))
    .reduce((left, right) => combine("Union", left, right, scope));
  const { query, columns } = combine("Union", start, steps, scope);
  cte.query = query;
  if (!limit) return { cte, columns };

  const all = refer({ cte, columns }, table, scope);
  const rows = selectFrom(all.source, all.columns).query;
  return {
    cte: { query: limited(rows, limit, scope), recursive: false },
    columns,
  };
}

/** SQLite allows a recursive reference only in an arm's own FROM clause. */
function readsTable(arm: OneSelect, name: string): boolean {
  if (arm.type === "SelectValues" || !arm.from) return false;
  let found = false;
  traverse(arm.from, {
    nodes: {
      Select: () => "skip",
      TableSelectTable: ({ tblName: { dbName, objName } }) => {
        found ||= !dbName && !!findByName([{ name }], objName.text);
      },
    },
  });
  return found;
}
