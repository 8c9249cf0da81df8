import {
  type Call,
  type Comparison,
  EQUAL_IN_NULLIF,
  type Expression,
  mayReturnNull,
} from "../../relational/mod.ts";
import { operatorBehaviour } from "../builtins/functions.ts";
import { DEFAULT_COLLATION, OID } from "../tree/oids.ts";
import { bytesOf, payloadOf, textOf } from "../tree/datum.ts";
import { typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { literal } from "./constant.ts";
import {
  declaredShape,
  lowerChildren,
  lowerExpression,
  nullTest,
} from "./expression.ts";
import { callOf } from "./function_call.ts";
import type { Level } from "./level.ts";
import { BOOLEAN } from "./types.ts";

const COMPARISONS = new Set(["=", "<>", "<", "<=", ">", ">="]);

/** Between these types a comparison is exact. Between a timestamp and a timestamptz, say, it is not. */
const EXACT_FAMILIES = [["int2", "int4", "int8"], ["text", "name"]];

export function lowerOperator(node: TreeNode, level: Level): Call {
  const operands = node.children("args");
  const args = operands.map((operand, i) =>
    lowerOperand(operand, operands[1 - i], level)
  );
  const shape = node.type === "OPEXPR" ? declaredShape(node, level) : BOOLEAN;
  return operatorCall(node, args, level, shape);
}

/** The operator that `node` names, applied to other arguments. */
export function operatorCall(
  node: TreeNode,
  args: Expression[],
  level: Level,
  shape = BOOLEAN,
): Call {
  const { catalog } = level.schema;
  const operator = catalog.referred("operators", node.number("opno"));
  const entry = catalog.referred("functions", operator.function);
  const behaviour = operatorBehaviour(operator, entry);
  const call = callOf({ node, entry, behaviour, args, shape }, level);
  if (call.nullReason === mayReturnNull(entry.name)) {
    call.nullReason = `the operator ${operator.name} may give null`;
  }
  if (!operator.ordering || !COMPARISONS.has(operator.name) || !entry.strict) {
    return call;
  }

  const [left, right] = entry.argumentTypes;
  const isExact = left === right ||
    EXACT_FAMILIES.some((family) =>
      family.includes(left) && family.includes(right)
    );
  const collation = node.number("inputcollid");
  // Collations disagree on order, but only a nondeterministic one on equality.
  const isPlain = collation === 0 || collation === DEFAULT_COLLATION ||
    ["=", "<>"].includes(operator.name) &&
      catalog.get("collations", collation)?.deterministic;
  return {
    ...call,
    nulls: "argument",
    comparison: operator.name as Comparison,
    loose: !isExact || !isPlain,
  };
}

/** A constant that meets a `char(n)` column is known by the padded value that the column would hold. */
export function lowerOperand(
  node: TreeNode,
  other: TreeNode | undefined,
  level: Level,
): Expression {
  const width = other?.type === "VAR" ? other.number("vartypmod") - 4 : 0;
  if (node.type === "CONST" && typeOidOf(node) === OID.bpchar && width > 0) {
    const text = textOf(payloadOf(bytesOf(node)))?.replace(/ +$/, "");
    if (text !== undefined) {
      const padding = " ".repeat(Math.max(0, width - [...text].length));
      return literal(text + padding, { kind: "scalar", name: "bpchar" });
    }
  }
  return lowerExpression(node, level);
}

/** Two values are not distinct if both are null, or they are equal. */
export function lowerDistinctTest(
  node: TreeNode,
  level: Level,
): Expression | undefined {
  const equal = lowerOperator(node, level);
  if (equal.nulls !== "argument") return undefined;
  const same: Expression[] = [
    {
      kind: "and",
      args: equal.args.map((arg) => nullTest(arg)),
      shape: BOOLEAN,
    },
    {
      kind: "test",
      operand: equal,
      is: "true",
      negated: false,
      shape: BOOLEAN,
    },
  ];
  return {
    kind: "not",
    operand: { kind: "or", args: same, shape: BOOLEAN },
    shape: BOOLEAN,
  };
}

export function lowerNullIf(
  node: TreeNode,
  level: Level,
): Expression {
  const equal = lowerOperator(node, level);
  const shape = declaredShape(node, level);
  return {
    kind: "case",
    branches: [{
      when: equal,
      then: {
        kind: "constant",
        value: null,
        shape,
        nullReason: EQUAL_IN_NULLIF,
      },
    }],
    otherwise: lowerExpression(node.children("args")[0], level),
    shape,
  };
}

/** `(a, b) < (c, d)` looks at later fields only if the first ones are equal. */
export function lowerRowComparison(node: TreeNode, level: Level): Expression {
  const [left, right] = ["largs", "rargs"].map((side) =>
    lowerChildren(node, side, level)
  );
  return {
    kind: "call",
    name: `rows ${node.numbers("opnos")} ${node.numbers("inputcollids")}`,
    args: [...left, ...right],
    shape: BOOLEAN,
    nulls: "argument",
    strict: [0, left.length],
  };
}
