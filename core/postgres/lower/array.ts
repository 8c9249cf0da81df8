import { unionOfTypes } from "../../infer/mod.ts";
import type { Expression } from "../../relational/mod.ts";
import { elementOf, elementRules } from "../builtins/array_shapes.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { elementCastOf } from "./cast.ts";
import {
  anyValue,
  declaredShape,
  lowerChild,
  lowerChildren,
  lowerExpression,
} from "./expression.ts";
import { columnOf, type Level } from "./level.ts";
import { lowerOperand, operatorCall } from "./operator.ts";
import { BOOLEAN, storedShape } from "./types.ts";

export function lowerArray(node: TreeNode, level: Level): Expression {
  const args = lowerChildren(node, "elements", level);
  const oid = node.number("array_typeid");
  const isNested = node.flag("multidims");
  return {
    kind: "call",
    name: `array ${oid}`,
    args,
    nulls: "never",
    shape: args.length === 0 ? storedShape(oid, level.schema) : (types) => {
      const element = unionOfTypes(types);
      // Null rows of a matrix are an error, unless all are null and the array is empty.
      return {
        kind: "array",
        element: isNested ? { ...element, nullable: false } : element,
      };
    },
  };
}

/** A subscript outside the bounds yields null, and a slice outside them an empty array. */
export function lowerSubscript(
  node: TreeNode,
  level: Level,
): Expression | undefined {
  if (node.has("refassgnexpr")) return undefined;
  const bounds = ["reflowerindexpr", "refupperindexpr"];
  const isSlice = node.list(bounds[0]).length > 0;
  const declared = declaredShape(node, level);
  return {
    kind: "call",
    name: `subscript ${
      bounds.map((field) =>
        node.list(field).map((bound) => bound ? 1 : 0).join("")
      )
    }`,
    args: [
      lowerChild(node, "refexpr", level),
      ...bounds.flatMap((field) => lowerChildren(node, field, level)),
    ],
    strict: true,
    nulls: isSlice ? "argument" : "maybe",
    nullReason: "a subscript that finds no element gives null",
    shape: ([{ shape }]) => {
      if (shape.kind !== "array") return declared;
      return isSlice
        ? { kind: "array", element: shape.element }
        : elementOf(shape, declared).shape;
    },
  };
}

/** `x op ANY (array)` and `x op ALL (array)`, as which Postgres also reads IN and NOT IN. */
export function lowerArrayComparison(
  node: TreeNode,
  level: Level,
): Expression {
  const [left, right] = node.children("args");
  const operand = lowerExpression(left, level);
  const isAny = node.flag("useOr");
  const id = level.schema.nextId++;
  const test = operatorCall(node, [operand, columnOf(id, 0)], level);

  const list = listedElements(right)?.map((item) =>
    lowerOperand(item, left, level)
  );
  if (list && test.comparison === (isAny ? "=" : "<>")) {
    const found: Expression = {
      kind: "in",
      operand,
      list,
      shape: BOOLEAN,
      loose: test.loose,
    };
    return isAny ? found : { kind: "not", operand: found, shape: BOOLEAN };
  }
  if (list) {
    const args = list.map((item) => operatorCall(node, [operand, item], level));
    return { kind: isAny ? "or" : "and", args, shape: BOOLEAN };
  }
  const array = lowerExpression(right, level);
  const element = {
    ...anyValue({ kind: "unknown" }, [array]),
    ...elementRules({ kind: "unknown" }),
  };
  return {
    kind: "subquery",
    use: isAny ? "any" : "all",
    query: { kind: "select", columns: [element], expands: true },
    id,
    test,
    array,
    shape: BOOLEAN,
  };
}

/** The items of a flat `ARRAY[…]`, which a dump of a varchar column's check wraps in a cast. */
function listedElements(array: TreeNode): TreeNode[] | undefined {
  const cast = elementCastOf(array);
  if (
    cast?.type === "RELABELTYPE" && cast.child("arg")?.type === "CASETESTEXPR"
  ) {
    return listedElements(array.child("arg")!)?.map((item) =>
      cast.with("arg", item)
    );
  }
  const isList = array.type === "ARRAYEXPR" && !array.flag("multidims");
  return isList ? array.children("elements") : undefined;
}
