import type { Table, Write, WriteAction } from "../../relational/mod.ts";
import type { RelationEntry } from "../catalog/entries.ts";
import { outputsOf } from "../tree/node_type.ts";
import { entryKind } from "../tree/range_table.ts";
import type { Schema } from "./level.ts";
import { sourceTypes, tableOf, unconstrainedTable } from "./relation.ts";
import { mayDropRow, mayFill, triggersOn } from "./triggers.ts";

export type WriteKind = WriteAction["kind"];

/** What a write lands in, and what may interfere with it. */
export type WriteTarget = Pick<
  Write,
  "table" | "skips" | "altered" | "rewritten"
>;

/** The values of `pg_rewrite.ev_type`. */
const RULE_EVENTS = { update: "2", insert: "3", delete: "4" };

export function writeTarget(
  relation: RelationEntry,
  kinds: WriteKind[],
  withHeirs: boolean,
  schema: Schema,
): WriteTarget {
  const triggers = triggersOn(relation, kinds);
  const rewritten = relation.rules.find(({ event }) =>
    kinds.some((kind) => event === RULE_EVENTS[kind])
  )?.name;
  const skips = triggers.some((trigger) => mayDropRow(trigger, kinds));
  const unknown = (): WriteTarget => ({
    table: withUnknownNulls(unconstrainedTable(relation, schema), () => true),
    altered: true,
    skips: true,
    rewritten,
  });
  if (rewritten || relation.kind === "f" || relation.hasForeignHeirs) {
    return unknown();
  }
  if (relation.kind === "v") {
    return triggers.length > 0
      ? { ...unknown(), skips }
      : throughView(relation, kinds, schema) ?? unknown();
  }
  const table = tableOf(relation, withHeirs, schema);
  if (triggers.length === 0) return { table };
  return {
    table: withUnknownNulls(
      table,
      (name) => triggers.some((trigger) => mayFill(trigger, name)),
    ),
    altered: true,
    skips,
  };
}

function withUnknownNulls(
  table: Table,
  isUnknown: (column: string) => boolean,
): Table {
  const columns = table.columns.map((column) =>
    isUnknown(column.name) &&
      (column.onNull === "rejected" || !column.type.nullable)
      ? { ...column, onNull: "unknown" as const }
      : column
  );
  return { ...table, columns };
}

/** A row written through a view meets its table's constraints, but need not pass the view's WHERE. */
function throughView(
  view: RelationEntry,
  kinds: WriteKind[],
  schema: Schema,
): WriteTarget | undefined {
  const query = schema.catalog.tree(view.definition!);
  const [item] = query.requiredChild("jointree").children("fromlist");
  const entry = item && query.children("rtable")[item.number("rtindex") - 1];
  if (!entry || entryKind(entry) !== "relation") return undefined;

  const base = schema.catalog.referred("relations", entry.number("relid"));
  const target = writeTarget(base, kinds, entry.flag("inh"), schema);
  const types = sourceTypes({
    kind: "table",
    id: schema.nextId++,
    table: target.table,
  }, base);
  const places = outputsOf(query).map((output) => {
    const value = output.child("expr")!;
    const number = value.type === "VAR" ? value.number("varattno") : 0;
    return base.columns.findIndex((column) => column.number === number);
  });
  const table = unconstrainedTable(view, schema);
  table.columns = table.columns.map((column, i) => {
    const place = places[i];
    if (place < 0) return { ...column, computed: true };
    const origins = [...column.type.origins!, ...types[place].origins ?? []];
    const stored = target.table.columns[place];
    // A column that the view shows twice changes when its twin is assigned.
    const computed = stored.computed ||
      places.indexOf(place) !== places.lastIndexOf(place);
    return {
      ...stored,
      name: column.name,
      type: { ...types[place], origins },
      computed,
    };
  });
  table.keys = target.table.keys.map((key) =>
    key.map((place) => places.indexOf(place))
  )
    .filter((key) => !key.includes(-1));
  return { ...target, table };
}
