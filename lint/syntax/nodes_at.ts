import type { Node } from "@safeql/project/internal/syntax";

/** Where nodes keep statements and expressions. The nodes of `deno lint` cannot list their own keys. */
const CHILD_KEYS =
  `body declaration declarations init expression expressions argument arguments callee object
  property elements properties key value left right test consequent alternate cases discriminant update
  block handler finalizer params tag quasi children openingElement attributes`
    .split(/\s+/);

/** The statements and expressions that hold an offset, from `root` inwards. No others are visited. */
export function nodesAt(root: Node, offset: number): Node[] {
  const nodes = [root];
  for (let node: Node | undefined = root; (node = childAt(node, offset));) {
    nodes.push(node);
  }
  return nodes;
}

function childAt(node: Node, offset: number): Node | undefined {
  const fields = node as unknown as Record<string, Node | Node[] | undefined>;
  const holds = (child: Node | null): boolean => {
    const range = child?.range;
    return range !== undefined && range[0] <= offset && offset < range[1];
  };
  for (const key of CHILD_KEYS) {
    const held = fields[key];
    const child = Array.isArray(held)
      ? held.find(holds)
      : held && holds(held) && held;
    if (child) return child;
  }
  return undefined;
}
