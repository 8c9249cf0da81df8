import {
  cookText,
  type Place,
  type QueryPart,
} from "@safeql/core/internal/template";
import type { Span } from "@safeql/core/internal/text";
import { type Node, spanOf, unwrap } from "../syntax/nodes.ts";
import { moduleOf, quasiSpans } from "../syntax/script_module.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { definitionOf } from "./follow_expression.ts";
import { mayChange } from "./may_change.ts";
import {
  choice,
  literalValues,
  readCondition,
  variableKey,
} from "./read_condition.ts";

const MOST_STEPS = 1000;

/** The text of a string that is made of literals, constants and choices between them. */
export function fixedText(
  text: Node,
  workspace: Workspace,
): QueryPart[] | undefined {
  const given = new Map();
  let steps = 0;

  /** `via` is the last expression on the way that is in the checked file. */
  function read(expression: Node, via: Span): QueryPart[] | undefined {
    if (++steps > MOST_STEPS) return undefined;
    const node = unwrap(expression);
    const { path: file, text } = moduleOf(node);
    const isHere = file === workspace.file.path;
    const place = (span: Span): Place =>
      isHere ? span : { ...via, elsewhere: { ...span, file } };
    const source = (span: Span): QueryPart => {
      const raw = text.slice(span.start, span.end);
      return { kind: "text", sql: cookText(raw), raw, place: place(span) };
    };
    const each = (nodes: Node[]): QueryPart[][] | undefined => {
      const all = nodes.map((it) => read(it, isHere ? spanOf(node) : via));
      return all.every((parts) => parts !== undefined) ? all : undefined;
    };

    if (node.type === "Literal" && typeof node.value === "string") {
      return [source({ start: node.range[0] + 1, end: node.range[1] - 1 })];
    }
    if (node.type === "TemplateLiteral") {
      const inner = each(node.expressions);
      return inner &&
        quasiSpans(node).flatMap((
          span,
          at,
        ) => [source(span), ...inner[at] ?? []]);
    }
    if (node.type === "BinaryExpression" && node.operator === "+") {
      return each([node.left, node.right])?.flat();
    }
    if (node.type === "ConditionalExpression") {
      const branches = each([node.consequent, node.alternate]);
      if (!branches) return undefined;
      const { key, outcomes } = readCondition(node.test, workspace, given);
      return choice(key, outcomes.map((holds) => branches[holds ? 0 : 1]));
    }
    const definition = definitionOf(node, workspace, given);
    const defined = definition && !mayChange(node, workspace, given) &&
      each([definition.node]);
    if (defined) return defined[0];
    const values = literalValues(node, workspace);
    if (!values?.length) return undefined;
    return choice(
      `${variableKey(node, workspace, given)} in ${values}`,
      values.map((value) => [
        { kind: "text", sql: String(value), place: place(spanOf(node)) },
      ]),
    );
  }

  return read(text, spanOf(text));
}
