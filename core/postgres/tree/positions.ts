import { outputsOf } from "./node_type.ts";
import { groupKeysOf } from "./range_table.ts";
import type { TreeNode } from "./tree_node.ts";

/** The UTF-16 offset of an error's position, which Postgres gives in code points, from one. */
export function errorOffset(sql: string, position: number): number {
  return offsetAfter(sql, position - 1, () => 1);
}

/** Where each result column's expression starts, in UTF-16 units. */
export function columnOffsets(
  sql: string,
  query: TreeNode,
): (number | undefined)[] {
  const entries = query.children("rtable");
  let operand = query.child("setOperations");
  while (operand?.type === "SETOPERATIONSTMT") operand = operand.child("larg");
  const first = operand &&
    entries[operand.number("rtindex") - 1].child("subquery");
  if (first) return columnOffsets(sql, first);

  const isAscii = !/[\u0080-\uffff]/.test(sql);
  return outputsOf(query).map((output) => {
    const bytes = firstLocation(output, entries);
    if (bytes === Infinity) return undefined;
    return isAscii ? bytes : offsetAfter(sql, bytes, utf8Length);
  });
}

/** An operator's own location is that of its symbol, so the least one below it is taken. It counts bytes. */
function firstLocation(expression: TreeNode, entries: TreeNode[]): number {
  let first = Infinity;
  for (const node of expression.descendants((node) => node.type === "QUERY")) {
    const location = node.prints("location") ? node.number("location") : -1;
    if (location >= 0) first = Math.min(first, location);
    else if (node.type === "VAR") {
      const entry = entries[node.number("varno") - 1];
      const key = entry && groupKeysOf(entry)?.[node.number("varattno") - 1];
      if (key) first = Math.min(first, firstLocation(key, []));
    }
  }
  return first;
}

function offsetAfter(
  text: string,
  amount: number,
  sizeOf: (codePoint: number) => number,
): number {
  let offset = 0;
  while (amount > 0 && offset < text.length) {
    const codePoint = text.codePointAt(offset)!;
    amount -= sizeOf(codePoint);
    offset += codePoint > 0xffff ? 2 : 1;
  }
  return offset;
}

function utf8Length(codePoint: number): number {
  return codePoint < 0x80
    ? 1
    : codePoint < 0x800
    ? 2
    : codePoint < 0x10000
    ? 3
    : 4;
}
