import type { Shape } from "../describe/mod.ts";
import type { ColumnReference, Expression } from "../relational/mod.ts";
import { unionOfShapes } from "./shapes.ts";
import { isSameExpression, withoutLabels } from "./walk.ts";

type Literal = string | number | boolean;

/** A column's shape, narrowed to a union of literals if conditions such as `col IN (…)` list its values. */
export function checkedShape(
  shape: Shape,
  column: ColumnReference,
  conditions: Expression[],
): Shape {
  if (shape.kind !== "scalar") return shape;
  const values = allowedByAll(conditions, column);
  if (!values?.length) return shape;
  return unionOfShapes(
    values.map((value) => ({
      kind: "literal",
      value,
      base: shape,
      source: "check",
    })),
  );
}

function allowedByAll(
  conditions: Expression[],
  column: ColumnReference,
): Literal[] | undefined {
  const lists = conditions.map((condition) => allowedBy(condition, column))
    .filter((list) => list !== undefined);
  return lists[0]?.filter((value) =>
    lists.every((list) => list.includes(value))
  );
}

/** The non-null values of the column for which the condition is not false, if they can be listed. */
function allowedBy(
  condition: Expression,
  column: ColumnReference,
): Literal[] | undefined {
  const listed = (operand: Expression, list: Expression[]) =>
    isSameExpression(operand, column) ? literalsOf(list) : undefined;
  switch (condition.kind) {
    case "and":
      return allowedByAll(condition.args, column);
    case "or": {
      const lists = condition.args.map((arg) => allowedBy(arg, column));
      return lists.every((list) => list !== undefined)
        ? lists.flat()
        : undefined;
    }
    case "test":
      return condition.is === "null" && !condition.negated
        ? listed(condition.operand, [])
        : undefined;
    case "in":
      return condition.loose
        ? undefined
        : listed(condition.operand, condition.list);
    case "call": {
      if (condition.comparison !== "=" || condition.loose) return undefined;
      const [left, right] = condition.args;
      return listed(left, [right]) ?? listed(right, [left]);
    }
    default:
      return undefined;
  }
}

/** A NULL in the list makes the test null for every other value, which a check lets through. */
function literalsOf(list: Expression[]): Literal[] | undefined {
  const values = list.map(withoutLabels).map((item) =>
    item.kind === "constant" ? item.value : undefined
  );
  return values.every((value) => value !== undefined && value !== null)
    ? values
    : undefined;
}
