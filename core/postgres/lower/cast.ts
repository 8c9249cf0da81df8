import type { Shape } from "../../describe/mod.ts";
import type { Expression } from "../../relational/mod.ts";
import { OID } from "../tree/oids.ts";
import { fingerprint } from "../tree/fingerprint.ts";
import { typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { lowerChild, lowerExpression } from "./expression.ts";
import type { Level, Schema } from "./level.ts";
import { baseTypeOid, computedShape, recastShape } from "./types.ts";

const TEXT: number[] = [OID.text, OID.varchar];
/** Each holds every value of those before it. */
const NUMBERS: number[] = [OID.int2, OID.int4, OID.int8, OID.numeric];

/** The casts that have a node of their own, and no function. */
export function lowerCast(node: TreeNode, level: Level): Expression {
  const operand = lowerChild(node, "arg", level);
  const [from, to] = [typeOidOf(node.child("arg")), typeOidOf(node)];
  if (node.type === "COLLATEEXPR") {
    return {
      kind: "call",
      name: `collate ${node.text("collOid")}`,
      args: [operand],
      shape: ([type]) => type.shape,
      nulls: "argument",
      strict: true,
      transparent: true,
    };
  }
  const element = elementCastOf(node);
  return element
    ? arrayCast(operand, element, to, level)
    : conversion(operand, from, to, level.schema);
}

/** What a cast of an array does to each element. Nothing for any other node. */
export function elementCastOf(node: TreeNode): TreeNode | undefined {
  return node.type === "ARRAYCOERCEEXPR" ? node.child("elemexpr") : undefined;
}

/** Whether every value of one type is, unchanged, a value of the other. */
export function keepsValue(from: number, to: number, schema: Schema): boolean {
  [from, to] = [baseTypeOid(from, schema), baseTypeOid(to, schema)];
  return from === to || TEXT.includes(from) && TEXT.includes(to) ||
    NUMBERS.includes(from) && NUMBERS.indexOf(from) < NUMBERS.indexOf(to);
}

/** A cast that yields null for null, and for nothing else. */
export function conversion(
  operand: Expression,
  from: number,
  to: number,
  schema: Schema,
): Expression {
  const target = computedShape(to, schema);
  const transparent = keepsValue(from, to, schema);
  return {
    kind: "call",
    name: `cast ${from} ${to}`,
    args: [operand],
    shape: transparent ? ([type]) => recastShape(type.shape, target) : target,
    nulls: "argument",
    strict: true,
    transparent,
  };
}

function arrayCast(
  array: Expression,
  elementCast: TreeNode,
  to: number,
  level: Level,
): Expression {
  const target = computedShape(to, level.schema);
  const subject: Expression = { kind: "constant", shape: { kind: "unknown" } };
  let isTotal = true;
  let isTransparent = true;
  let step = lowerExpression(elementCast, { ...level, subject });
  for (; step.kind === "call" && step.args.length > 0; step = step.args[0]) {
    isTotal &&= step.nulls === "argument";
    isTransparent &&= step.transparent === true;
  }
  return {
    kind: "call",
    name: `cast ${to} ${fingerprint(elementCast)}`,
    args: [array],
    shape: isTotal
      ? ([{ shape }]) =>
        recastShape(isTransparent ? shape : withoutElementShape(shape), target)
      : target,
    nulls: "argument",
    strict: true,
    elements: isTotal ? "keeps" : undefined,
  };
}

function withoutElementShape(shape: Shape): Shape {
  return shape.kind === "array"
    ? {
      kind: "array",
      element: {
        ...shape.element,
        shape: withoutElementShape(shape.element.shape),
      },
    }
    : { kind: "unknown" };
}
