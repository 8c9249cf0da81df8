import type { Expression, WindowCall } from "../../relational/mod.ts";
import { aggregateBehaviour } from "../builtins/aggregates.ts";
import { fingerprint } from "../tree/fingerprint.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import {
  anyValue,
  declaredShape,
  lowerChildren,
  lowerOptional,
} from "./expression.ts";
import type { Level } from "./level.ts";

/** The `frameOptions` that can put the current row outside its frame. */
const ENDS_BEFORE_ROW = 0x1000;
const STARTS_AFTER_ROW = 0x2000;
const EXCLUDES_ROW = 0x8000;
const EXCLUDES_GROUP = 0x10000;

export function lowerAggregate(
  node: TreeNode,
  grouped: Level,
): Expression | undefined {
  const entry = grouped.schema.catalog.referred(
    "functions",
    node.number("aggfnoid"),
  );
  const declared = declaredShape(node, grouped);
  const behaviour = aggregateBehaviour(entry, declared);
  if (node.number("agglevelsup") > 0) {
    return behaviour.nulls === "never"
      ? { ...anyValue(declared), nulls: "never" }
      : undefined;
  }
  // Inside an aggregate, a grouping key is the input row's own value.
  const level = { ...grouped, groupingSets: undefined };
  // The expressions of an ORDER BY follow the arguments, and a percentile's fraction comes last.
  const fractions = lowerChildren(node, "aggdirectargs", level);
  const args = [...lowerChildren(node, "args", level), ...fractions];
  const mayLackFraction = behaviour.nulls !== "never" &&
    !fractions.every(isNonNullConstant);
  return {
    kind: "aggregate",
    name: `${entry.oid} ${node.text("inputcollid")} ${
      fingerprint([node.list("aggorder"), node.list("aggdistinct")])
    }`,
    label: entry.name,
    args,
    filter: lowerOptional(node, "aggfilter", level),
    ...behaviour,
    ...mayLackFraction && { nulls: "maybe" },
    counts: entry.builtIn && entry.name === "count" &&
      args.length <= entry.argumentTypes.length,
  };
}

function isNonNullConstant(expression: Expression): boolean {
  if (expression.kind === "constant") return expression.value !== null;
  return expression.kind === "call" && typeof expression.nulls === "string" &&
    expression.nulls !== "maybe" && expression.args.every(isNonNullConstant);
}

export function lowerWindowCall(
  node: TreeNode,
  level: Level,
): Expression {
  const entry = level.schema.catalog.referred(
    "functions",
    node.number("winfnoid"),
  );
  const window = level.query.children("windowClause")
    .find((clause) => clause.number("winref") === node.number("winref"));
  const outside = ENDS_BEFORE_ROW | STARTS_AFTER_ROW | EXCLUDES_ROW |
    EXCLUDES_GROUP;
  const call: WindowCall = {
    kind: "window",
    name: entry.name,
    label: entry.name,
    args: lowerChildren(node, "args", level),
    filter: lowerOptional(node, "aggfilter", level),
    holdsCurrentRow: window !== undefined &&
      (window.number("frameOptions") & outside) === 0,
    ...aggregateBehaviour(entry, declaredShape(node, level)),
  };
  if (!entry.builtIn) return call;
  // These pay no heed to the frame.
  if (entry.name === "ntile") return { ...call, holdsCurrentRow: true };
  if (entry.name !== "lag" && entry.name !== "lead") return call;
  const [value, ...currentArgs] = call.args;
  return {
    ...call,
    args: [value],
    currentArgs,
    holdsCurrentRow: currentArgs.length === 2,
  };
}

export function lowerGroupingTest(node: TreeNode, level: Level): Expression {
  const sets = level.groupingSets;
  const shape = declaredShape(node, level);
  if (!sets || node.number("agglevelsup") > 0) {
    return { ...anyValue(shape), nulls: "never" };
  }
  const keys = node.numbers("refs").map((reference) =>
    sets.references.indexOf(reference)
  );
  return { kind: "grouping", source: sets.id, keys, shape };
}
