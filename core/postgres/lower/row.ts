import type { Expression } from "../../relational/mod.ts";
import { typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { lowerChild, lowerChildren } from "./expression.ts";
import type { Level } from "./level.ts";
import { attributesOf, storedShape, typeChain } from "./types.ts";

export function lowerRow(node: TreeNode, level: Level): Expression {
  const values = lowerChildren(node, "args", level);
  const oid = typeOidOf(node);
  const names = node.texts("colnames");
  // A named type's dropped columns keep their places, as nulls.
  const fields = attributesOf(oid, level.schema)
    ?.map(({ name, number }) => ({ name, value: values[number - 1] }))
    .map((field) => ({ ...field, value: field.value ?? NULL })) ??
    values.map((value, i) => ({ name: names[i] ?? `f${i + 1}`, value }));
  return {
    kind: "row",
    name: typeChain(oid, level.schema).at(-1)?.name ?? "record",
    fields,
  };
}

/** A view's row constructor lacks the columns that its type has gained since. */
const NULL: Expression = {
  kind: "constant",
  value: null,
  shape: { kind: "union", members: [] },
};

export function lowerFieldSelection(node: TreeNode, level: Level): Expression {
  const number = node.number("fieldnum");
  const attributes = attributesOf(typeOidOf(node.child("arg")), level.schema);
  return {
    kind: "field",
    operand: lowerChild(node, "arg", level),
    index: attributes?.findIndex((attribute) => attribute.number === number) ??
      number - 1,
    shape: storedShape(typeOidOf(node), level.schema),
  };
}
