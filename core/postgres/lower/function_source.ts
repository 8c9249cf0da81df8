import type { Expression, Query } from "../../relational/mod.ts";
import { OID } from "../tree/oids.ts";
import { returnsSet, typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import {
  anyValue,
  lowerChild,
  lowerExpression,
  orNull,
  PATH_FINDS_NOTHING,
} from "./expression.ts";
import { PADDED_SET } from "./function_call.ts";
import { columnOf, type Level, type Schema } from "./level.ts";
import { lowerInvocation } from "./routine.ts";
import { attributesOf, computedShape, storedShape } from "./types.ts";

/** Functions in FROM. One that returns no set yields exactly one row, even for a null. */
export function lowerFunctions(entry: TreeNode, outer: Level): Query {
  const functions = entry.children("functions");
  const level = { ...outer, padsSets: functions.length > 1 };
  const expands = functions.some((item) =>
    returnsSet(item.requiredChild("funcexpr"))
  );
  // The rows of a lone function are its body's, with their keys.
  const body = expands && !level.padsSets &&
    lowerInvocation(functions[0].requiredChild("funcexpr"), level);
  const id = level.schema.nextId++;
  let columns = functions.flatMap((item) =>
    functionColumns(
      item,
      body ? columnOf(id, 0) : lowerChild(item, "funcexpr", level),
      level.schema,
    )
  );
  if (expands && level.padsSets) {
    columns = columns.map((column) => orNull(column, PADDED_SET));
  }
  if (entry.flag("funcordinality")) {
    columns.push({
      kind: "constant",
      shape: storedShape(OID.int8, level.schema),
    });
  }
  if (!body) return { kind: "select", columns, expands };
  const others = [lowerChild(functions[0], "funcexpr", level)];
  const from = { kind: "query", id, query: body } as const;
  return { kind: "select", from, columns, others };
}

function functionColumns(
  item: TreeNode,
  operand: Expression,
  schema: Schema,
): Expression[] {
  if (item.has("funccoltypes")) {
    return item.numbers("funccoltypes").map((oid) => ({
      ...anyValue(computedShape(oid, schema), [operand]),
      nullReason: "a column definition list cannot say NOT NULL",
    }));
  }
  const oid = typeOidOf(item.child("funcexpr"));
  const attributes = attributesOf(oid, schema);
  if (!attributes && oid !== OID.record) return [operand];
  const length = attributes?.length ?? item.number("funccolcount");
  return Array.from({ length }, (_, index) => ({
    kind: "field",
    operand,
    index,
    shape: computedShape(attributes?.[index].type ?? 0, schema),
  }));
}

/** A function that returns a table's rows has a number for each dropped column too. */
export function functionColumnNumbers(
  entry: TreeNode,
  schema: Schema,
): number[] {
  const numbers: number[] = [];
  let before = 0;
  for (const item of entry.children("functions")) {
    const count = item.number("funccolcount");
    const own = attributesOf(typeOidOf(item.child("funcexpr")), schema)?.map((
      { number },
    ) => number) ??
      Array.from({ length: count }, (_, i) => i + 1);
    // A view's call keeps the count that the type had when the view was made.
    numbers.push(...own.map((number) => number <= count ? before + number : 0));
    before += count;
  }
  return entry.flag("funcordinality") ? [...numbers, before + 1] : numbers;
}

/** JSON_TABLE and XMLTABLE. */
export function lowerTableFunction(node: TreeNode, level: Level): Query {
  // JSON_TABLE came with Postgres 17.
  const plan = level.schema.catalog.version < 17
    ? undefined
    : node.child("plan");
  const values = plan ? node.list("colvalexprs") : [];
  const nested = plan?.child("child");
  const firstNested = Math.min(
    ...(nested?.descendants() ?? []).filter((plan) =>
      plan.type === "JSONTABLEPATHSCAN"
    )
      .map((plan) => plan.number("colMin")).filter((first) => first >= 0),
  );
  const required = node.numbers("notnulls");
  const columns = node.numbers("coltypes").map((oid, i): Expression => {
    const isOrdinal = i === node.number("ordinalitycol") ||
      values[i] === null && i < firstNested;
    const column = anyValue(computedShape(oid, level.schema));
    return isOrdinal || required.includes(i)
      ? { ...column, nulls: "never" }
      : { ...column, nullReason: PATH_FINDS_NOTHING };
  });
  return {
    kind: "select",
    columns,
    expands: true,
    others: [lowerExpression(node, level)],
  };
}
