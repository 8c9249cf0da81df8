import type { ValueType } from "../describe/mod.ts";
import type { SourceId, Table } from "../relational/mod.ts";
import { bind } from "./bindings.ts";
import { checkedShape } from "./check_literals.ts";
import { evaluateAll } from "./expressions.ts";
import { followForeignKeys } from "./foreign_keys.ts";
import { and, not, TRUE } from "./formula.ts";
import type { NullCause } from "./null_reason.ts";
import type { Relation, Scope } from "./scope.ts";
import { tableUniqueness } from "./unique_indexes.ts";
import { isFalse, unknownValue } from "./value.ts";

const STORED_TYPES = new WeakMap<Table, ValueType[]>();

/** The types of a table's columns, with the literal unions that its checks give. */
export function storedTypes(table: Table): ValueType[] {
  const { checks } = table;
  const types = STORED_TYPES.get(table) ??
    table.columns.map(({ type }, index) => {
      if (!checks) return type;
      const column = { kind: "column", source: checks.id, index } as const;
      return {
        ...type,
        shape: checkedShape(type.shape, column, checks.conditions),
      };
    });
  STORED_TYPES.set(table, types);
  return types;
}

function storedNull(table: Table, index: number): NullCause {
  const { name, nullReason } = table.columns[index];
  return nullReason ? { when: TRUE, reason: nullReason } : {
    when: TRUE,
    reason: `${table.name}.${name} has no NOT NULL`,
    obvious: true,
  };
}

export function tableRelation(table: Table, { run }: Scope): Relation {
  const { symbols } = run;
  const columns = storedTypes(table).map((type, index) =>
    unknownValue(type, symbols, type.nullable ? [storedNull(table, index)] : [])
  );
  const rowScope = (id: SourceId): Scope => ({
    run,
    bindings: new Map([[id, bind(columns, symbols)]]),
    facts: TRUE,
    evaluated: new Map(),
  });
  let facts = TRUE;
  if (table.checks) {
    const { volatileCalls } = run;
    const { conditions, id } = table.checks;
    const checks = evaluateAll(conditions, rowScope(id));
    // Reading the table calls nothing.
    run.volatileCalls = volatileCalls;
    facts = and(...checks.map((check) => not(isFalse(check, symbols))));
  }
  return {
    columns,
    facts,
    inhabited: false,
    isUnique: tableUniqueness(table, columns, rowScope),
    hasRow: followForeignKeys(table, columns, run),
  };
}
