import type { Expression, Query, SourceId } from "../relational/mod.ts";
import { type Part, resultsOf } from "./null_flow.ts";
import { suppliersOf, withoutLabels } from "./walk.ts";

/** A parameter whose value, or each of whose elements, an expression may be. */
export interface ParameterSource {
  index: number;
  part: Part;
  /** The expression may be something else instead: the way leads through COALESCE, NULLIF or CASE. */
  conditional: boolean;
}

type Step = [Expression, Part, conditional: boolean];

/** The parameters that an expression passes on, through choices, arrays, VALUES lists and subqueries. */
export function parametersBehind(
  expression: Expression,
  queries: ReadonlyMap<SourceId, Query>,
  unwrap: (expression: Expression) => Expression = withoutLabels,
): ParameterSource[] {
  const found: ParameterSource[] = [];
  const seen = new Map<Expression, string[]>();
  const steps: Step[] = [[expression, "value", false]];
  for (const [wrapped, part, conditional] of steps) {
    const node = part === "value" ? unwrap(wrapped) : withoutLabels(wrapped);
    const [ways, way] = [seen.get(node) ?? [], `${part} ${conditional}`];
    if (ways.includes(way)) continue;
    seen.set(node, [...ways, way]);

    if (node.kind === "parameter") {
      found.push({ index: node.index, part, conditional });
    } else if (node.kind === "column") {
      for (
        const { value } of suppliersOf(queries.get(node.source), node.index)
      ) {
        steps.push([value, part, conditional]);
      }
    } else if (node.kind === "call" && node.elements) {
      if (part === (node.elements === "yields" ? "value" : "elements")) {
        steps.push([node.args[0], "elements", conditional]);
      }
    } else {
      for (const choice of choicesOf(node)) steps.push([choice, part, true]);
    }
  }
  return found;
}

/** The expressions of which a COALESCE, NULLIF or CASE gives one. */
function choicesOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "coalesce":
      return node.unordered ? [] : node.args;
    case "case":
      return resultsOf(node);
    case "call":
      return node.nullsIfEqual ? [node.args[0]] : [];
    default:
      return [];
  }
}

/** The expression inside casts and other strict calls of one value, such as `lower(…)`. */
export function withoutConversions(expression: Expression): Expression {
  for (;;) {
    expression = withoutLabels(expression);
    if (expression.kind !== "call" || expression.strict !== true) {
      return expression;
    }
    const inputs = expression.args.filter((arg) => arg.kind !== "constant");
    if (inputs.length !== 1) return expression;
    expression = inputs[0];
  }
}
