import type { TreeNode } from "./tree_node.ts";
import { UnreadableTree } from "./unreadable_tree.ts";

/** By `RTEKind`. */
const ENTRY_KINDS = [
  "relation",
  "subquery",
  "join",
  "function",
  "table function",
  "values",
  "cte",
] as const;

export type EntryKind = typeof ENTRY_KINDS[number] | "group";

/** What an entry of a range table stands for, which decides the fields that it has. */
export function entryKind(entry: TreeNode): EntryKind {
  const number = entry.number("rtekind");
  if (number < ENTRY_KINDS.length) return ENTRY_KINDS[number];
  // The later numbers shift between versions.
  if (entry.prints("groupexprs")) return "group";
  throw new UnreadableTree(`${entry.type} has the unknown kind ${number}`);
}

/** The keys of GROUP BY, if this is the entry by which Postgres 18 and later refer to them. */
export function groupKeysOf(entry: TreeNode): TreeNode[] | undefined {
  return entryKind(entry) === "group"
    ? entry.children("groupexprs")
    : undefined;
}
