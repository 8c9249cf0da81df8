import { baseShape } from "../describe/base_shape.ts";
import type {
  ParameterDescription,
  ParameterHint,
  Shape,
  ValueType,
} from "../describe/mod.ts";
import {
  type ColumnUse,
  type ParameterUse,
  widenShape,
  withNullElements,
} from "../infer/mod.ts";
import { refines } from "./conform.ts";
import type { Schema } from "./lower/level.ts";
import { recastShape, storedShape } from "./lower/types.ts";

/** Postgres compares the types of each family with each other, so a parameter may have another than its column. */
const FAMILIES = [/^(text|varchar)$/, /^int[248]$/];

/** A parameter of the type that Postgres chose, with what the columns that it meets add to that. */
export function describeParameter(
  oid: number,
  use: ParameterUse,
  hint: ParameterHint | undefined,
  schema: Schema,
): ParameterDescription {
  const { nullable, elements, notNullColumn, notNullElementsColumn } = use;
  const declared = storedShape(oid, schema);
  const typeBy = (meet: typeof ofColumn): ValueType => {
    const type = meet({ shape: declared, nullable }, use);
    const { shape } = type;
    if (shape.kind !== "array") return type;
    const array = { ...shape, element: meet(shape.element, elements ?? {}) };
    return {
      ...type,
      shape: hint?.nullElements ? withNullElements(array) : array,
    };
  };
  const type = typeBy(ofColumn);
  const isListed = use.listed && use.written !== "always" || elements?.listed;
  return {
    type,
    ...isListed && { listedType: typeBy(ofList) },
    ...hasAliases(type.shape) && !hasAliases(declared) && { sentAs: declared },
    ...notNullColumn && { notNullColumn },
    ...notNullElementsColumn && { notNullElementsColumn },
  };
}

/** A value that is always written must pass the column's checks. Any other need not. */
function ofColumn(type: ValueType, { column, written }: ColumnUse): ValueType {
  if (!column || !isAlike(column.shape, type.shape)) return type;
  const own = written === "always" ? column.shape : widenShape(column.shape);
  return {
    shape: written && refines(own, type.shape) ? own : type.shape,
    nullable: type.nullable,
    ...column.origins && { origins: column.origins },
  };
}

function ofList(declared: ValueType, use: ColumnUse): ValueType {
  const type = ofColumn(declared, use);
  const { listed } = use;
  if (!listed || !isAlike(listed, type.shape)) return type;
  const fits = refines(listed, declared.shape);
  return {
    ...type,
    shape: fits ? listed : recastShape(listed, declared.shape),
  };
}

function isAlike(column: Shape, declared: Shape): boolean {
  const names = [column, declared].map(baseShape)
    .map((shape) => shape?.kind === "scalar" ? shape.name : "");
  return refines(column, declared) ||
    FAMILIES.some((family) => names.every((name) => family.test(name)));
}

function hasAliases(shape: Shape): boolean {
  return "aliases" in shape ||
    shape.kind === "array" && hasAliases(shape.element.shape);
}
