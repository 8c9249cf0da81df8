import type { Expression } from "../../relational/mod.ts";
import {
  jsonArrayOf,
  type JsonName,
  jsonObjectRule,
} from "../builtins/json_shapes.ts";
import { OID } from "../tree/oids.ts";
import { typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { conversion } from "./cast.ts";
import {
  anyValue,
  declaredShape,
  lowerChildren,
  lowerOptional,
} from "./expression.ts";
import type { Level } from "./level.ts";

/** `JsonConstructorType`. The later members differ between versions. */
const [OBJECT, ARRAY] = [1, 2];

/** The standard's `JSON_OBJECT`, `JSON_ARRAY`, their aggregates, and `JSON(…)` and its kin. */
export function lowerJsonConstructor(node: TreeNode, level: Level): Expression {
  const oid = typeOidOf(node);
  const isConverted = node.has("coercion");
  const inner = lowerOptional(node, "func", level);
  if (inner) {
    // Only since Postgres 19 does `JSON_ARRAY(query)` give `[]` for no rows, and the user's may be older.
    const value =
      level.schema.catalog.version >= 19 && node.has("orig_query") &&
        inner.kind === "coalesce"
        ? inner.args[0]
        : inner;
    return isConverted ? conversion(value, 0, oid, level.schema) : value;
  }

  const args = lowerChildren(node, "args", level);
  const call = anyValue(declaredShape(node, level), args);
  const kind = node.number("type");
  if (kind !== OBJECT && kind !== ARRAY) return { ...call, nulls: "argument" };
  if (isConverted) return { ...call, nulls: "never" };

  const name: JsonName = oid === OID.jsonb ? "jsonb" : "json";
  const dropsNulls = node.flag("absent_on_null");
  return {
    ...call,
    nulls: "never",
    shape: kind === OBJECT
      ? jsonObjectRule(name, args, dropsNulls)
      : (types) => jsonArrayOf(name, types, dropsNulls),
  };
}
