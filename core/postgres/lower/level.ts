import type { Shape } from "../../describe/mod.ts";
import type {
  Cte,
  Expression,
  Query,
  Routine,
  SourceId,
  Table,
  TableSource,
} from "../../relational/mod.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { RelationEntry } from "../catalog/entries.ts";
import { returnsSet } from "../tree/node_type.ts";
import { groupKeysOf } from "../tree/range_table.ts";
import { TreeNode } from "../tree/tree_node.ts";

/** The catalog, and what has been lowered from it. Every statement of a describer shares one. */
export interface Schema {
  catalog: Catalog;
  shapes: Map<number, Shape>;
  tables: Map<string, Table>;
  /** Empty for a view that is being lowered. */
  views: Map<number, Query | undefined>;
  /** Empty for a function whose body cannot be lowered. */
  routines: Map<number, Routine | undefined>;
  nextId: SourceId;
  /** No tree is read, not even a domain's check. */
  typesOnly?: boolean;
}

/** What lowering one statement finds beside its query. */
export interface Findings {
  /** The CTEs, of which the query may not read all. */
  ctes: Cte[];
  /** The required columns that an insert leaves out. */
  omissions: { relation: RelationEntry; columns: string[] }[];
}

/** One QUERY node being lowered, inside the ones that its `levelsup` fields count up to. */
export interface Level {
  schema: Schema;
  findings: Findings;
  parent?: Level;
  query: TreeNode;
  /** The range table. Entry `n`, counted from one, is source `baseId + n`. */
  entries: TreeNode[];
  baseId: SourceId;
  ctes: Map<string, Cte>;
  /** So that a node that is reached twice, such as a grouping key, becomes one expression. */
  lowered: Map<TreeNode, Expression>;
  /** What a placeholder node stands for here: the operand of a simple CASE, or a domain's VALUE. */
  subject?: Expression;
  /** The source whose row the test of an ANY or ALL reads. */
  sublinkId?: SourceId;
  groupingSets?: GroupingSets;
  /** Several set-returning functions run side by side, so the shorter ones are padded with nulls. */
  padsSets?: boolean;
  /** The expression was evaluated when the row was written, so only immutable functions still agree with it. */
  stored?: boolean;
  /** The function in whose body the query is. Parameters are then its arguments. */
  routine?: Routine;
  /** The table that the query writes to. */
  target?: TableSource;
  /** OLD and NEW in RETURNING. */
  versions?: { old: SourceId; new: SourceId };
}

export interface GroupingSets {
  id: SourceId;
  /** The `ressortgroupref` of each key. */
  references: number[];
  /** Before Postgres 18 the tree does not mark where a key is used: this finds the key that a node repeats. */
  keyOf?: (node: TreeNode) => number | undefined;
  /** Whether a node that is no key may be taken for one by the planner, and so be null where the key is. */
  mayBeKey: (node: TreeNode) => boolean;
}

export function createSchema(catalog: Catalog): Schema {
  return {
    catalog,
    shapes: new Map(),
    tables: new Map(),
    views: new Map(),
    routines: new Map(),
    nextId: 0,
  };
}

export function topLevel(query: TreeNode, schema: Schema): Level {
  const entries = query.children("rtable");
  const baseId = schema.nextId;
  // A check has no range table, but calls its row entry 1.
  schema.nextId += Math.max(entries.length, 1) + 1;
  return {
    schema,
    findings: { ctes: [], omissions: [] },
    query,
    entries,
    baseId,
    ctes: new Map(),
    lowered: new Map(),
  };
}

/** The level of a stored check or default, which is part of no query. */
export function storedLevel(entries: TreeNode[], schema: Schema): Level {
  const query = new TreeNode("QUERY").with("rtable", entries);
  return { ...topLevel(query, schema), stored: true };
}

export function innerLevel(query: TreeNode, parent: Level): Level {
  return {
    ...topLevel(query, parent.schema),
    parent,
    findings: parent.findings,
    routine: parent.routine,
    stored: parent.stored,
  };
}

export function levelAbove(level: Level, count: number): Level {
  return count > 0 ? levelAbove(level.parent!, count - 1) : level;
}

/** Whether the query's target list has more than one set-returning call. */
export function padsSets({ query, entries }: Level): boolean {
  return query.flag("hasTargetSRFs") && [
        ...query.children("targetList"),
        ...entries.flatMap((entry) => groupKeysOf(entry) ?? []),
      ]
        .flatMap((node) => node.descendants((inner) => inner.type === "QUERY"))
        .filter(returnsSet).length > 1;
}

export function columnOf(source: SourceId, index: number): Expression {
  return { kind: "column", source, index };
}

export function columnsOf(source: SourceId, count: number): Expression[] {
  return Array.from({ length: count }, (_, index) => columnOf(source, index));
}
