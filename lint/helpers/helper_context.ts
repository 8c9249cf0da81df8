import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  anyOf,
  elementType,
  type StaticType,
  valueKind,
} from "@safeql/core/internal/template";
import type { SqlPart } from "@safeql/plugin-utils";
import {
  memberName,
  type Node,
  type Template,
  unwrap,
} from "@safeql/project/internal/syntax";
import {
  type Arguments,
  finalDefinition,
} from "../follow/follow_expression.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";

/** A plugin's part, or a placeholder for a value of some type, which is shown at a node. */
export type HelperPart = SqlPart | { placeholder: Node; type: StaticType };

export type Expression = TSESTree.Expression;

/** Where an interpolated expression stands. */
export interface HelperContext {
  /** The query's own template. */
  root: Template;
  precedingSQL: string;
  given: Arguments;
  workspace: Workspace;
}

/** The members of a list, with `glue` between them. */
export function joinedParts(
  list: Node | undefined,
  glue: HelperPart[],
  { precedingSQL, given, workspace }: HelperContext,
): HelperPart[] {
  const node = list && unwrap(list);
  if (
    node?.type === "ArrayExpression" &&
    node.elements.every((it) => it && it.type !== "SpreadElement")
  ) {
    return node.elements.flatMap((it, at) => [
      ...at > 0 ? glue : [],
      { expression: it as Expression },
    ]);
  }
  // Only in these places is the statement the same for any number of members.
  if (node && /\b(?:in\s*\(|array\s*\[|values)\s*$/i.test(precedingSQL)) {
    const made = finalDefinition(node, workspace, given);
    const [callback] =
      made.type === "CallExpression" && memberName(made.callee) === "map"
        ? made.arguments
        : [];
    if (
      callback?.type === "ArrowFunctionExpression" &&
      callback.body.type !== "BlockStatement"
    ) {
      return [{ expression: callback.body }];
    }
    const elements = alternatives(expressionType(node, workspace))
      .flatMap((it) => alternatives(elementType(it) ?? it));
    const isPlain = elements.every((it) =>
      !/^(?:object|instance|array)$/.test(valueKind(it))
    );
    if (isPlain && !/values\s*$/i.test(precedingSQL)) {
      return [{ placeholder: node, type: anyOf(elements) }];
    }
  }
  return [{ skip: "the members of a joined list are not known" }];
}
