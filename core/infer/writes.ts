import { hasValidDate, withoutValidDate } from "../describe/valid_date.ts";
import type { SourceId, Write, WriteAction } from "../relational/mod.ts";
import { bind, paddedBinding } from "./bindings.ts";
import { evaluate, evaluateAll, passes } from "./expressions.ts";
import {
  and,
  equivalent,
  type Formula,
  implies,
  not,
  or,
  TRUE,
} from "./formula.ts";
import {
  type Binding,
  bindingOf,
  innerScope,
  type Relation,
  type Scope,
} from "./scope.ts";
import { widenShape, withNullElements } from "./shapes.ts";
import { inferSource, type JoinedRows } from "./sources.ts";
import { tableRelation } from "./tables.ts";
import { pinnedSources } from "./uniqueness.ts";
import { shapeOf, type Value } from "./value.ts";

/** The rows that RETURNING yields. */
export function inferWrite(write: Write, outer: Scope): Relation {
  const { symbols } = outer.run;
  const from = inferSource(write.from, outer);
  const bindings = new Map(from.bindings);
  const chosen = symbols.oneOf(write.actions.length);
  const does = (kind: WriteAction["kind"]): Formula =>
    or(...chosen.filter((_, i) => write.actions[i].kind === kind));

  /** Binds a row that meets the table's constraints, and returns them. */
  const addRow = (id: SourceId | undefined): Formula => {
    if (id === undefined || bindings.has(id)) return TRUE;
    const row = writtenRow(write, outer);
    bindings.set(id, bind(row.columns, symbols));
    return row.facts;
  };
  const conflicting = and(addRow(write.target), addRow(write.excluded));
  const driving = and(from.facts, implies(not(does("insert")), conflicting));
  const passed = passes(write.where, innerScope(outer, bindings, driving));
  const picked = { ...from, facts: and(from.facts, passed) };
  const isStale = write.ripples && write.where &&
    (write.altered || !writesOneRow(write, picked, outer));
  const kept = isStale ? symbols.atom() : passed;
  const before = innerScope(outer, bindings, and(driving, kept));

  const written = writtenRow(write, outer);
  if (storesDoubtfulDate(write, written, before)) {
    for (const value of written.columns) {
      value.shape = withoutValidDate(shapeOf(value, TRUE));
    }
  }
  const effects = write.actions.map((action, i) =>
    implies(
      chosen[i],
      and(
        passes(action.condition, before),
        effectOf(action, written.columns, write, before),
      ),
    )
  );
  const facts = and(
    driving,
    kept,
    written.facts,
    ...effects,
    proposal(write, before),
  );

  const after = new Map<SourceId, Binding>(bindings);
  const result = bind(written.columns, symbols);
  after.set(write.target, result);
  // What a rule returns need have nothing to do with the rows that the statement picked.
  const version = (row: Binding, absentOn: WriteAction["kind"]): Binding =>
    write.rewritten
      ? paddedBinding(
        bind(writtenRow(write, outer).columns, symbols),
        symbols.atom(),
        `the rule "${write.rewritten}" may return anything`,
        symbols,
      )
      : paddedBinding(
        row,
        not(does(absentOn)),
        absentOn === "insert"
          ? "an inserted row has no old version"
          : "a deleted row has no new version",
        symbols,
      );
  if (write.old !== undefined) {
    after.set(write.old, version(bindingOf(write.target, before), "insert"));
  }
  if (write.new !== undefined) after.set(write.new, version(result, "delete"));
  return {
    columns: evaluateAll(write.returning, innerScope(outer, after, facts)),
    facts,
    inhabited: from.inhabited && kept === TRUE && !write.skips &&
      !write.rewritten &&
      write.actions.every((action) => !action.condition),
    isUnique: () => !write.rewritten && writesOneRow(write, picked, outer),
  };
}

/** A stored array is taken to have no null elements, unless the statement is given some to store. */
function writtenRow({ table, actions }: Write, scope: Scope): Relation {
  const row = tableRelation(table, scope);
  if (!scope.run.parameters.some(({ nullElements }) => nullElements)) {
    return row;
  }
  for (const { column } of actions.flatMap(({ assignments }) => assignments)) {
    const value = row.columns[column];
    value.shape = withNullElements(shapeOf(value, TRUE));
  }
  return row;
}

/** A stored date is taken to be valid, unless the statement itself may store another. */
function storesDoubtfulDate(
  { actions }: Write,
  row: Relation,
  before: Scope,
): boolean {
  return actions.flatMap(({ assignments }) => assignments).some((assigned) => {
    if (!hasValidDate(shapeOf(row.columns[assigned.column], TRUE))) {
      return false;
    }
    const value = evaluate(assigned.value, before);
    return value.isNull !== TRUE &&
      !hasValidDate(widenShape(shapeOf(value, before.facts)));
  });
}

/** Ties each column of the resulting row to the value that it got, or kept. */
function effectOf(
  action: WriteAction,
  result: Value[],
  write: Write,
  before: Scope,
): Formula {
  if (write.rewritten || write.altered && action.kind !== "delete") return TRUE;
  const old = bindingOf(write.target, before).columns;
  const assigned = new Map(
    action.assignments.map(({ column, value }) => [column, value]),
  );
  return and(...write.table.columns.map((column, i) => {
    if (column.computed && action.kind !== "delete") return TRUE;
    const value = assigned.get(i);
    // A null may be replaced on the way in, so nothing follows from one.
    if (value) return implies(result[i].isNull, evaluate(value, before).isNull);
    return action.kind === "insert"
      ? TRUE
      : equivalent(result[i].isNull, old[i].isNull);
  }));
}

/** An upsert's EXCLUDED is the row that its insert would have written. */
function proposal(write: Write, before: Scope): Formula {
  const insert = write.actions.find(({ kind }) => kind === "insert");
  if (write.excluded === undefined || !insert) return TRUE;
  return effectOf(
    insert,
    bindingOf(write.excluded, before).columns,
    write,
    before,
  );
}

function writesOneRow(write: Write, rows: JoinedRows, scope: Scope): boolean {
  if (!write.from) return true;
  const pinned = pinnedSources(write.from, write.where, rows, scope);
  // A stored row is changed once, however many rows it is joined to.
  const inserts = write.actions.some(({ kind }) => kind === "insert");
  return pinned.size === rows.relations.size ||
    !inserts && pinned.has(write.target);
}
