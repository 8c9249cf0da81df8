import type {
  Expression,
  Invocation,
  Query,
  Routine,
} from "../../relational/mod.ts";
import type { FunctionEntry, SqlBody } from "../catalog/entries.ts";
import { outputsOf, typeOidOf } from "../tree/node_type.ts";
import { DEFAULT_COLLATION, FIRST_USER_OID, OID } from "../tree/oids.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { UnreadableTree } from "../tree/unreadable_tree.ts";
import { conversion, keepsValue } from "./cast.ts";
import { anyValue, lowerChildren, lowerExpression } from "./expression.ts";
import { resultShape } from "./function_call.ts";
import { columnOf, type Level, type Schema, topLevel } from "./level.ts";
import { lowerQuery } from "./query.ts";
import { computedShape, typeChain } from "./types.ts";

/** A place in a function's result. `modifier` is its length or precision, or -1. */
interface Slot {
  type: number;
  modifier?: number;
}

/** A call of a SQL function, as its body sees it. Nothing for any other node, or if the body cannot be read. */
export function lowerInvocation(
  node: TreeNode,
  level: Level,
): Invocation | undefined {
  // A check was passed by the function as it was when the row was written.
  if (node.type !== "FUNCEXPR" || level.stored && !level.routine) {
    return undefined;
  }
  const { catalog } = level.schema;
  const entry = catalog.referred("functions", node.number("funcid"));
  const { body } = entry;
  // The arguments' collation is that of the body's comparisons, which were analysed without it.
  if (!body || ![0, DEFAULT_COLLATION].includes(node.number("inputcollid"))) {
    return undefined;
  }
  const routine = routineOf(entry, body, level.schema);
  if (!routine) return undefined;

  const args = new Array<Expression | undefined>(body.inputs.length);
  const written = lowerChildren(node, "args", level);
  node.children("args").forEach((arg, i) => {
    args[arg.type === "NAMEDARGEXPR" ? arg.number("argnumber") : i] =
      written[i];
  });
  const defaults = catalog.trees(body.defaults);
  return {
    kind: "invocation",
    routine,
    args: Array.from(
      args,
      (arg, i) => arg ?? lowerExpression(defaults.at(i - args.length)!, level),
    ),
  };
}

function routineOf(
  entry: FunctionEntry,
  body: SqlBody,
  schema: Schema,
): Routine | undefined {
  const { routines, catalog } = schema;
  if (routines.has(entry.oid)) return routines.get(entry.oid);
  const tree = catalog.bodyOf(entry.oid);
  if (!tree) return undefined;
  const routine: Routine = {
    id: schema.nextId++,
    declared: {
      shape: resultShape(entry, body.result, schema),
      nullable: true,
    },
    isSet: body.isSet,
    strict: entry.strict,
    volatile: entry.volatility === "v",
  };
  // It is known before its body is, which may call it.
  routines.set(entry.oid, routine);
  try {
    const query = lowerQuery({
      ...topLevel(tree, schema),
      routine,
      // With its own snapshot, role or settings, a stable call in it need not agree with one outside.
      stored: routine.volatile || body.definer || body.settings.length > 0,
    });
    routine.query = asResult(query, outputsOf(tree), entry, body, schema);
  } catch (error) {
    // The call is then as opaque as that of a function in any other language.
    if (!(error instanceof UnreadableTree)) throw error;
  }
  if (!routine.query) routines.set(entry.oid, undefined);
  return routines.get(entry.oid);
}

/** The body's rows as values of the function's type. A row may be given whole, or column by column. */
function asResult(
  query: Query,
  outputs: TreeNode[],
  entry: FunctionEntry,
  { result }: SqlBody,
  schema: Schema,
): Query | undefined {
  const id = schema.nextId++;
  const valueAt = (index: number, slot: Slot): Expression =>
    assigned(columnOf(id, index), outputs[index], slot, schema);
  const selecting = (value: Expression): Query => (
    { kind: "select", from: { kind: "query", id, query }, columns: [value] }
  );

  const shape = resultShape(entry, result, schema);
  const [type] = typeChain(result, schema);
  const slots = result === OID.record ? entry.outputs : type.attributes;
  if (outputs.length === 1) {
    const own = typeOidOf(outputs[0]);
    const isWhole = shape.kind === "record"
      ? own === result && result !== OID.record
      : type.kind !== "p";
    if (isWhole) return selecting(valueAt(0, { type: result }));
    if (own !== slots[0]?.type) return undefined;
  }
  if (shape.kind !== "record" || slots.length !== outputs.length) {
    return undefined;
  }
  return selecting({
    kind: "row",
    name: shape.name,
    fields: shape.fields.map(({ name }, i) => (
      { name, value: valueAt(i, slots[i]) }
    )),
  });
}

/** Postgres converts each column as for an assignment, which may round it, or run the user's own cast. */
function assigned(
  value: Expression,
  output: TreeNode,
  { type, modifier = -1 }: Slot,
  schema: Schema,
): Expression {
  const from = typeOidOf(output);
  const node = output.requiredChild("expr");
  const fits = modifier < 0 ||
    from === type && node.type === "VAR" &&
      node.number("vartypmod") === modifier;
  if (fits && from === type) return value;
  if (fits && keepsValue(from, type, schema)) {
    return conversion(value, from, type, schema);
  }
  const unknown = anyValue(computedShape(type, schema), [value]);
  const isBuiltIn = (oid: number): boolean =>
    (typeChain(oid, schema).at(-1)?.oid ?? Infinity) < FIRST_USER_OID;
  return isBuiltIn(from) && isBuiltIn(type)
    ? { ...unknown, nulls: "argument", strict: true }
    : unknown;
}
