// An engine may run part of a statement many times, and the part need not give the same each time:
// a call may be volatile, and FOR UPDATE passes over the rows that the statement has changed since.
import type { Query, SourceId } from "../relational/mod.ts";
import { childrenOf, type Node, nodesWithin } from "./walk.ts";

/** Whether two evaluations on the same inputs may differ. */
export function mayVary(node: Node): boolean {
  return [...nodesWithin([node], repeatedWith)].some((inner) =>
    isLocking(inner) || inner.kind === "call" && inner.volatile ||
    inner.kind === "invocation" && inner.routine.volatile
  );
}

/** Whether each evaluation locks rows anew. */
export function locksRows(node: Node): boolean {
  return [...nodesWithin([node], repeatedWith)].some(isLocking);
}

function isLocking(node: Node): boolean {
  return node.kind === "select" && node.locks === true;
}

/** A scalar subquery that reads nothing outside it is run once. So is such a CTE, if it could vary. */
function repeatedWith(node: Node): (Node | undefined)[] {
  switch (node.kind) {
    case "query":
      return [node.query];
    case "cte":
      return isClosed(node.cte.query) ? [] : [node.cte.query];
    case "subquery":
      return (node.use === "scalar" || node.use === "array") &&
          isClosed(node.query)
        ? []
        : childrenOf(node);
    default:
      return childrenOf(node);
  }
}

const CLOSED = new WeakMap<Query, boolean>();

/** Whether a query reads no row of the queries around it. */
export function isClosed(query: Query): boolean {
  let closed = CLOSED.get(query);
  if (closed === undefined) {
    const nodes = [...nodesWithin([query])];
    const own = new Set([undefined, ...nodes.flatMap(sourcesNamedBy)]);
    closed = nodes.every((node) => !("source" in node) || own.has(node.source));
    CLOSED.set(query, closed);
  }
  return closed;
}

function sourcesNamedBy(node: Node): (SourceId | undefined)[] {
  if (node.kind === "select") return [node.grouping?.sets?.id];
  if (node.kind === "write") {
    return [node.target, node.excluded, node.old, node.new];
  }
  return "id" in node ? [node.id] : [];
}
