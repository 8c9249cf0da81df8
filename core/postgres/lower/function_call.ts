import type { Shape } from "../../describe/mod.ts";
import {
  type Call,
  type Expression,
  mayReturnNull,
} from "../../relational/mod.ts";
import type { Behaviour } from "../builtins/behaviour.ts";
import { finiteShape } from "../builtins/finite_dates.ts";
import { functionBehaviour } from "../builtins/functions.ts";
import type { FunctionEntry } from "../catalog/entries.ts";
import { OID } from "../tree/oids.ts";
import { returnsSet, typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { conversion, keepsValue } from "./cast.ts";
import { lowerChildren } from "./expression.ts";
import type { Level, Schema } from "./level.ts";
import { lowerInvocation } from "./routine.ts";
import { computedShape, recordShape } from "./types.ts";

/** `CoercionForm`. */
export const [EXPLICIT_CAST, IMPLICIT_CAST] = [1, 2];

export const PADDED_SET =
  "the shorter of several set-returning calls is padded with nulls";

export function lowerFunctionCall(
  node: TreeNode,
  level: Level,
): Expression {
  const { schema } = level;
  const entry = schema.catalog.referred("functions", node.number("funcid"));
  const args = lowerChildren(node, "args", level);
  const [from, to] = [typeOidOf(node.children("args")[0]), typeOidOf(node)];
  const form = node.number("funcformat");
  // More arguments set a length or a precision. Only a varchar that is assigned fits or fails.
  const isPlainCast = args.length === 1
    ? form === EXPLICIT_CAST || form === IMPLICIT_CAST
    : form === IMPLICIT_CAST && to === OID.varchar;
  if (isPlainCast && entry.builtIn && keepsValue(from, to, schema)) {
    return conversion(args[0], from, to, schema);
  }
  const call = callOf({
    node,
    entry,
    behaviour: functionBehaviour(entry),
    args,
    shape: resultShape(entry, to, schema),
  }, level);
  const isPadded = returnsSet(node) && level.padsSets;
  const invocation = !isPadded && lowerInvocation(node, level);
  return invocation ? { ...call, invocation } : call;
}

/** The shape that a function's signature gives its result, whose type is `oid`. */
export function resultShape(
  entry: FunctionEntry,
  oid: number,
  schema: Schema,
): Shape {
  return oid === OID.record && entry.outputs.length > 1
    ? recordShape(
      "record",
      namedOutputs(entry),
      (type) => computedShape(type, schema),
    )
    : computedShape(oid, schema);
}

function statementOf({ parent, query }: Level): TreeNode {
  return parent ? statementOf(parent) : query;
}

function namedOutputs({ outputs }: FunctionEntry): FunctionEntry["outputs"] {
  return outputs.map((output) => ({
    ...output,
    name: output.name || `column${output.number}`,
  }));
}

/** A function, or the one behind an operator, as it is applied at `node`. */
interface Application {
  node: TreeNode;
  entry: FunctionEntry;
  behaviour: Behaviour | undefined;
  args: Expression[];
  shape: Shape;
}

export function callOf(
  { node, entry, behaviour, args, shape }: Application,
  level: Level,
): Call {
  const order = node.children("args").map((arg) =>
    arg.type === "NAMEDARGEXPR" ? arg.text("argnumber") : ""
  ).join(
    "",
  );
  const isSet = returnsSet(node);
  const isVariadic = node.type === "FUNCEXPR" && node.flag("funcvariadic");
  const call: Call = {
    kind: "call",
    name: `${entry.oid} ${node.text("inputcollid")} ${isVariadic} ${order}`,
    args,
    shape: finiteShape(entry, shape, order === "") ?? shape,
    nulls: "maybe",
    nullReason: mayReturnNull(entry.name),
    // For a null argument, a strict set-returning function yields no row rather than a null.
    strict: entry.strict && !isSet,
    volatile: isSet || entry.volatility === "v" ||
      level.stored && entry.volatility !== "i",
  };
  const known = behaviour?.({
    args,
    entry,
    declared: shape,
    isPositional: order === "" && !isVariadic,
    node,
    statement: statementOf(level),
    catalog: level.schema.catalog,
  });
  return {
    ...call,
    ...known,
    ...isSet && level.padsSets && { nulls: "maybe", nullReason: PADDED_SET },
  };
}
