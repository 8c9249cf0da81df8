import type {
  Expression,
  Query,
  Source,
  Write,
  WriteAction,
} from "../../relational/mod.ts";
import type { ColumnEntry, RelationEntry } from "../catalog/entries.ts";
import { outputsOf } from "../tree/node_type.ts";
import { entryKind } from "../tree/range_table.ts";
import { nodesIn, type TreeNode } from "../tree/tree_node.ts";
import { lowerExpression, lowerOptional, nullTest } from "./expression.ts";
import { type Level, padsSets } from "./level.ts";
import { hasNotNullDomain, rowLevel } from "./relation.ts";
import { lowerFromList } from "./source.ts";
import { mayFill, triggersOn } from "./triggers.ts";
import { BOOLEAN, typeChain } from "./types.ts";
import { rowPresence } from "./variable.ts";
import { type WriteKind, writeTarget } from "./write_target.ts";

/** By `CmdType`. */
const WRITE_KINDS: Record<number, WriteKind | undefined> = {
  2: "update",
  3: "insert",
  4: "delete",
};
const MERGE = 5;
/** `OnConflictAction`. Any other action updates the row that is in the way, or returns it unchanged. */
const DO_NOTHING = 1;
/** `MergeMatchKind`. */
const [MATCHED, NOT_MATCHED_BY_SOURCE, NOT_MATCHED] = [0, 1, 2];

/** A write's level, with the relation that it writes to. */
interface Writing {
  level: Level;
  relation: RelationEntry;
  /** Whether we can tell which columns an insert must fill. */
  isDirect: boolean;
}

export function lowerWrite(level: Level): Write {
  const { query, schema } = level;
  const index = query.number("resultRelation");
  const entry = level.entries[index - 1];
  const relation = schema.catalog.referred("relations", entry.number("relid"));
  const conflict = query.child("onConflict");
  const upserts = conflict !== undefined &&
    conflict.number("action") !== DO_NOTHING;
  const isMerge = query.number("commandType") === MERGE;
  const clauses = isMerge ? query.children("mergeActionList") : [query];
  const kinds = clauses.flatMap((clause) =>
    WRITE_KINDS[clause.number("commandType")] ?? []
  );
  const target = writeTarget(
    relation,
    upserts ? [...kinds, "update"] : kinds,
    entry.flag("inh"),
    schema,
  );

  const id = level.baseId + index;
  level.target = { kind: "table", id, table: target.table };
  level.versions = { old: schema.nextId++, new: schema.nextId++ };
  level.padsSets = padsSets(level);
  const isDirect = ["r", "p"].includes(relation.kind) && !target.rewritten &&
    !relation.hasForeignHeirs;
  const writing = { level, relation, isDirect };
  const write: Write = {
    kind: "write",
    ...target,
    target: id,
    ...level.versions,
    ...isMerge ? lowerMerge(clauses, writing) : {
      from: query.flag("hasTargetSRFs")
        ? anyRows(level)
        : lowerFromList(query.child("jointree"), level),
      where: lowerOptional(query.child("jointree"), "quals", level),
      actions: [lowerAction(kinds[0], query.children("targetList"), writing)],
    },
    returning: outputsOf(query).map((output) => lowerExpression(output, level)),
    others: [
      ...clauses.flatMap((clause) => clause.children("targetList")),
      ...conflict?.children("onConflictSet") ?? [],
    ]
      .filter((entry) => entry.flag("resjunk")).map((entry) =>
        lowerExpression(entry, level)
      ),
  };
  if (!conflict) return write;
  if (!upserts) return { ...write, skips: true };
  write.actions.push({
    ...lowerAction("update", conflict.children("onConflictSet"), writing),
    condition: lowerOptional(conflict, "onConflictWhere", level),
  });
  return { ...write, excluded: level.baseId + conflict.number("exclRelIndex") };
}

/** What drives an insert whose one row of VALUES has a set-returning call. */
function anyRows({ schema }: Level): Source {
  const query = { kind: "select", columns: [], expands: true } satisfies Query;
  return { kind: "query", id: schema.nextId++, query };
}

/** MERGE is an outer join of its source and its target, with an action for each kind of row. */
function lowerMerge(
  clauses: TreeNode[],
  writing: Writing,
): Pick<Write, "from" | "actions" | "skips"> {
  const { level } = writing;
  const { query, target } = level;
  const isOld = level.schema.catalog.version < 17;
  const on = isOld
    ? lowerOptional(query.child("jointree"), "quals", level)
    : lowerOptional(query, "mergeJoinCondition", level);
  const matchOf = (clause: TreeNode): number => {
    if (!isOld) return clause.number("matchKind");
    return clause.flag("matched") ? MATCHED : NOT_MATCHED;
  };
  const keepsSource = clauses.some((clause) => matchOf(clause) === NOT_MATCHED);
  const keepsTarget = clauses.some((clause) =>
    matchOf(clause) === NOT_MATCHED_BY_SOURCE
  );
  const from: Source = {
    kind: "join",
    type: keepsSource
      ? keepsTarget ? "full" : "left"
      : keepsTarget
      ? "right"
      : "inner",
    left: lowerFromList(query.child("jointree"), level)!,
    right: target!,
    on,
  };
  const actions = clauses.flatMap((clause): WriteAction[] => {
    const kind = WRITE_KINDS[clause.number("commandType")];
    if (!kind) return [];
    const args = [
      nullTest(rowPresence(target!.id), matchOf(clause) !== NOT_MATCHED),
      matchOf(clause) === MATCHED ? on : undefined,
      lowerOptional(clause, "qual", level),
    ].filter((condition) => condition !== undefined);
    const action = lowerAction(kind, clause.children("targetList"), writing);
    return [{ ...action, condition: { kind: "and", args, shape: BOOLEAN } }];
  });
  return { from, actions, skips: true };
}

function lowerAction(
  kind: WriteKind,
  entries: TreeNode[],
  writing: Writing,
): WriteAction {
  const { level, relation } = writing;
  const assignments: WriteAction["assignments"] = [];
  const omitted: string[] = [];
  relation.columns.forEach((column, index) => {
    const nodes = entries.filter((entry) =>
      !entry.flag("resjunk") && entry.number("resno") === column.number
    )
      .map((entry) => entry.child("expr")!);
    const isLeftOut = kind === "insert" &&
      nodes.every((node) => node.type === "SETTODEFAULT");
    const values = isLeftOut
      ? defaultOf(column, writing)
      : nodes.map((node) => lowerExpression(node, level));
    for (const value of values) assignments.push({ column: index, value });
    const lacksValue = isLeftOut ||
      kind === "insert" && nodes.some((node) => readsDefault(node, level));
    if (lacksValue && isRequired(column, writing)) omitted.push(column.name);
  });
  if (omitted.length > 0) {
    level.findings.omissions.push({ relation, columns: omitted });
  }
  return { kind, assignments };
}

/** Whether the node is a column of a VALUES list, some row of which says DEFAULT. */
function readsDefault(node: TreeNode, level: Level): boolean {
  if (node.type !== "VAR") return false;
  const entry = level.entries[node.number("varno") - 1];
  return entryKind(entry) === "values" &&
    entry.list("values_lists").some((row) =>
      nodesIn(row)[node.number("varattno") - 1]?.type === "SETTODEFAULT"
    );
}

function defaultOf(
  column: ColumnEntry,
  { level, relation, isDirect }: Writing,
): Expression[] {
  if (!isDirect || column.generated || column.expression === null) return [];
  const tree = level.schema.catalog.tree(column.expression);
  return [lowerExpression(tree, rowLevel(relation, level.schema))];
}

function isRequired(
  column: ColumnEntry,
  { level, relation, isDirect }: Writing,
): boolean {
  const { schema } = level;
  if (!isDirect || column.filled) return false;
  if (typeChain(column.type, schema)[0]?.hasDefault) return false;
  return (column.required || hasNotNullDomain(column, schema)) &&
    !triggersOn(relation, ["insert"]).some((trigger) =>
      mayFill(trigger, column.name)
    );
}
