import { TreeNode, type TreeValue } from "./tree_node.ts";

/** Fields that say how an expression was written, not what it means. */
const SPELLING =
  /^(location|list_start|list_end|stmt_location|stmt_len|varnosyn|varattnosyn|varnullingrels|\w+format)$/;

/** Text that two nodes share when they mean the same. `resolve` may put another node in the place of one. */
export function fingerprint(
  value: TreeValue,
  resolve: (node: TreeNode) => TreeNode = (node) => node,
): string {
  if (Array.isArray(value)) {
    return `(${value.map((item) => fingerprint(item, resolve))})`;
  }
  if (!(value instanceof TreeNode)) return `${value}`.replaceAll("\n", " ");
  const node = resolve(value);
  const fields = [...node.layout.indexes.keys()].filter((name) =>
    !SPELLING.test(name)
  );
  // A subquery's columns refer to a range table of its own.
  const inner = node.type === "QUERY" ? undefined : resolve;
  return `{${node.type} ${
    fields.map((name) => fingerprint(node.get(name), inner))
  }}`;
}
