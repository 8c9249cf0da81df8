import type {
  DeleteStmt,
  InsertStmt,
  SetAssignment,
  UpdateStmt,
  Upsert,
} from "sqlite3-parser";
import type { Write, WriteAction } from "../../relational/mod.ts";
import { derivedSource } from "./derived_source.ts";
import { lowerCondition, lowerExpression } from "./lower_expression.ts";
import { lowerFrom } from "./lower_from.ts";
import { lowerRow } from "./lower_predicate.ts";
import { lowerResult, lowerSelect } from "./lower_select.ts";
import { withCtes } from "./lower_with.ts";
import { type LoweredQuery, namespaceOf, type Scope } from "./scope.ts";
import {
  columnIndex,
  insertedColumns,
  type Target,
  writeTarget,
} from "./write_target.ts";

type Assignment = WriteAction["assignments"][number];
type Effect = Pick<Write, "from" | "where" | "actions" | "excluded" | "skips">;

export function lowerWrite(
  node: InsertStmt | UpdateStmt | DeleteStmt,
  around: Scope,
): LoweredQuery {
  const scope = withCtes(node.with, around);
  const target = writeTarget(node, scope);
  const effect = node.type === "InsertStmt"
    ? lowerInsert(node, target, scope)
    : lowerChange(node, target, scope);
  // RETURNING knows the table by its own name, whatever its alias.
  const from = namespaceOf(target.relation.name, target.columns);
  const { columns } = lowerResult(node.returning ?? [], { ...scope, from });

  const { relation, source } = target;
  const triggers = scope.schema.catalog.triggers(relation.name).filter((
    { event },
  ) => effect.actions.some(({ kind }) => kind === event));
  // RETURNING shows a row as it was before any AFTER trigger ran.
  const altered = triggers.some(({ event, before }) =>
    before && event !== "insert"
  );
  const conflict = node.type === "DeleteStmt" ? undefined : node.orConflict;
  const ignores = conflict ? conflict === "Ignore" : relation.ignoresConflicts;
  return {
    query: {
      kind: "write",
      table: source.table,
      target: source.id,
      ...effect,
      returning: columns.map(({ values }) => values[0]),
      skips: effect.skips || ignores || altered ||
        triggers.some(({ ignores }) => ignores),
      altered: altered || relation.kind === "virtual",
      // Triggers and the actions of foreign keys run after each row, and not at the end.
      ripples: triggers.length > 0 ||
        /\bset\s+(null|default)\b/i.test(relation.sql),
      others: scope.level.others,
    },
    columns,
  };
}

function lowerInsert(node: InsertStmt, target: Target, scope: Scope): Effect {
  const { body } = node;
  const given = insertedColumns(node, target.relation);
  const defaults = defaultAssignments(target, given, scope);
  if (body.type === "DefaultValuesInsertBody") {
    return { actions: [{ kind: "insert", assignments: defaults }] };
  }
  const rows = derivedSource(lowerSelect(body.select, scope), scope);
  const assignments = given.map((column, index) =>
    assign({ column, value: rows.columns[index].value }, target, scope)
  );
  const insert: WriteAction = {
    kind: "insert",
    assignments: [...assignments, ...defaults],
  };
  const upsert = body.upsert && lowerUpsert(body.upsert, target, scope);
  return {
    ...upsert,
    from: rows.source,
    actions: [insert, ...upsert?.actions ?? []],
  };
}

/** The defaults that keep a nullable column from being null. */
function defaultAssignments(
  { relation }: Target,
  given: number[],
  { schema }: Scope,
): Assignment[] {
  return relation.columns.flatMap((one, column) => {
    const node = one.hasDefault && one.nullable && one.default;
    if (!node || given.includes(column)) return [];
    const value = lowerExpression(node, schema.scope(relation.sql));
    return [{ column, value }];
  });
}

function lowerUpsert(first: Upsert, target: Target, around: Scope): Effect {
  const proposed = around.schema.scan(target.relation, target.source.table);
  const from = namespaceOf(target.name, target.columns);
  from.tables.push({ name: "excluded", columns: proposed.columns });
  const scope = { ...around, from };
  const actions: WriteAction[] = [];
  let skips = false;
  for (let node: Upsert | undefined = first; node; node = node.next) {
    const { doClause, index } = node;
    const { targets = [], whereClause } = index ?? {};
    for (const key of [...targets.map(({ expr }) => expr), whereClause]) {
      if (key) scope.level.others.push(lowerExpression(key, scope));
    }
    if (doClause.type === "NothingUpsertDo") {
      skips = true;
      continue;
    }
    const condition = doClause.whereClause &&
      lowerCondition(doClause.whereClause, scope);
    skips ||= condition !== undefined;
    const assignments = lowerSets(doClause.sets, target, scope);
    actions.push({ kind: "update", condition, assignments });
  }
  return { actions, skips, excluded: proposed.source.id };
}

function lowerChange(
  node: UpdateStmt | DeleteStmt,
  target: Target,
  around: Scope,
): Effect {
  const own = namespaceOf(target.name, target.columns);
  const other = node.type === "UpdateStmt" && node.from
    ? lowerFrom(node.from, around)
    : undefined;
  const scope = {
    ...around,
    from: {
      columns: [...own.columns, ...other?.columns ?? []],
      tables: [...own.tables, ...other?.tables ?? []],
    },
  };
  other?.finish(scope);
  const action: WriteAction = node.type === "UpdateStmt"
    ? { kind: "update", assignments: lowerSets(node.sets, target, scope) }
    : { kind: "delete", assignments: [] };
  const { source } = target;
  return {
    from: other
      ? { kind: "join", type: "inner", left: source, right: other.source }
      : source,
    where: node.whereClause && lowerCondition(node.whereClause, scope),
    actions: [action],
  };
}

/** Of two assignments to one column, the last counts. */
function lowerSets(
  sets: readonly SetAssignment[],
  target: Target,
  scope: Scope,
): Assignment[] {
  const byColumn = new Map<number, Assignment>();
  for (const { colNames, expr } of sets) {
    const row = lowerRow(expr, scope);
    colNames.forEach((name, index) => {
      const column = columnIndex(name, target.relation);
      const value = row[index];
      byColumn.set(column, assign({ column, value }, target, scope));
    });
  }
  return [...byColumn.values()];
}

function assign(
  assignment: Assignment,
  { source }: Target,
  { parameters }: Scope,
): Assignment {
  const { type } = source.table.columns[assignment.column];
  parameters.expect(assignment.value, type, "required");
  return assignment;
}
