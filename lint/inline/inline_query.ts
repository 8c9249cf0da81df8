import type { TSESTree } from "@typescript-eslint/types";
import type { Target } from "@safeql/core/internal/config";
import type { Plugin } from "@safeql/plugin-utils";
import type { ProjectConnection } from "@safeql/project/internal";
import type { Node, Template } from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";

/** A piece of SQL in a script, which a target or a plugin claims. It may turn out to be a fragment. */
export interface InlineQuery {
  /** A tagged template, or a call that is given the SQL. */
  node: Template | TSESTree.CallExpression;
  connection: ProjectConnection;
  /** What takes the annotation: `node`, or the wrapper's call. */
  holder: Template | TSESTree.CallExpression;
  target?: Target;
  claim?: { plugin: Plugin; match: LibraryMatch };
  /** The expression that gives the SQL, if that is a string, with placeholders of its own. */
  text?: Node;
  /** For a call that is given a tagged template, by whatever way: one that it may be. */
  template?: Template;
}

export function calleeOf(node: InlineQuery["node"]): Node {
  return node.type === "CallExpression" ? node.callee : node.tag;
}

/** Whether a query that has result columns must say what they are. */
export function requiresAnnotation(query: InlineQuery): boolean {
  const { node, holder, target, claim, text, connection } = query;
  if (target?.requireTypeAnnotations !== undefined) {
    return target.requireTypeAnnotations;
  }
  // A tag that only makes a string takes no type.
  if (node.type !== "CallExpression" && text && holder === node) return false;
  if (connection.requireTypeAnnotations !== undefined) {
    return connection.requireTypeAnnotations;
  }
  if (node.type === "CallExpression") {
    return !target && !claim?.match.isOptional;
  }
  return target !== undefined || !claim?.match.isOptional;
}
