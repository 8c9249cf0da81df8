import type { ScalarShape, Shape } from "../../describe/mod.ts";
import { withValidDate } from "../../describe/valid_date.ts";
import type { Expression } from "../../relational/mod.ts";
import { isFiniteConstant } from "../builtins/finite_dates.ts";
import { jsonOfValue } from "../builtins/json_shapes.ts";
import { OID } from "../tree/oids.ts";
import {
  arrayHeaderOf,
  bytesOf,
  integerOf,
  payloadOf,
  textOf,
} from "../tree/datum.ts";
import { readJsonb } from "../tree/jsonb_datum.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import type { Schema } from "./level.ts";
import { computedShape, storedShape } from "./types.ts";

/** Past this many bytes a JSON constant is data, and its shape is not worth stating. */
const SHAPED_JSON_BYTES = 2048;

export function lowerConstant(node: TreeNode, schema: Schema): Expression {
  const oid = node.number("consttype");
  const shape = storedShape(oid, schema);
  if (node.flag("constisnull")) {
    const isUntyped = oid === OID.unknown;
    return {
      kind: "constant",
      value: null,
      shape: isUntyped ? { kind: "union", members: [] } : shape,
    };
  }
  const value = constantValue(node, schema);
  if (value === undefined) {
    // As a call, it is known to be the same value wherever it is repeated.
    const name = `${oid} ${node.text("constvalue").replaceAll("\n", " ")}`;
    return {
      kind: "call",
      name,
      args: [],
      nulls: "never",
      shape: opaqueShape(node, schema),
    };
  }
  return shape.kind === "scalar"
    ? literal(value, shape)
    : { kind: "constant", value, shape };
}

export function literal(
  value: string | number | boolean,
  base: ScalarShape,
): Expression {
  return {
    kind: "constant",
    value,
    shape: { kind: "literal", value, base, source: "constant" },
  };
}

/** The value of a non-null constant of a type for which equal values are identical. */
export function constantValue(
  node: TreeNode | undefined,
  schema: Schema,
): string | number | boolean | undefined {
  if (node?.type !== "CONST" || node.flag("constisnull")) return undefined;
  const oid = node.number("consttype");
  switch (oid) {
    case OID.bool:
      return bytesOf(node).some((byte) => byte !== 0);
    case OID.int2:
    case OID.int4:
    case OID.int8:
      return integerOf(bytesOf(node), node.number("constlen"));
    case OID.text:
    case OID.varchar:
      return textOf(payloadOf(bytesOf(node)));
    case OID.unknown:
      return textOf(bytesOf(node).subarray(0, -1));
  }
  const labels = schema.catalog.get("types", oid)?.labels;
  if (!labels?.length) return undefined;
  const member = (integerOf(bytesOf(node), 4) ?? 0) >>> 0;
  return labels.find((label) => label.oid === member)?.label;
}

function opaqueShape(node: TreeNode, schema: Schema): Shape {
  const oid = node.number("consttype");
  const shape = computedShape(oid, schema);
  if (isFiniteConstant(node, schema.catalog)) return withValidDate(shape);
  if (oid === OID.json || oid === OID.jsonb) {
    const payload = payloadOf(bytesOf(node));
    if (!payload || payload.length > SHAPED_JSON_BYTES) return shape;
    if (oid === OID.jsonb) return jsonOfValue("jsonb", readJsonb(payload));
    const text = textOf(payload);
    return text === undefined ? shape : jsonOfValue("json", JSON.parse(text));
  }
  const header = shape.kind === "array" && arrayHeaderOf(bytesOf(node));
  if (!header) return shape;
  let array: Shape = {
    ...shape,
    element: { ...shape.element, nullable: header.hasNulls },
  };
  for (let depth = 1; depth < header.dimensions; depth++) {
    array = { kind: "array", element: { shape: array, nullable: false } };
  }
  return array;
}
