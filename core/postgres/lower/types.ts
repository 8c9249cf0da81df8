import type { Field, Shape, ValueType } from "../../describe/mod.ts";
import { hasValidDate, withValidDate } from "../../describe/valid_date.ts";
import {
  checkedShape,
  unionOfShapes,
  withNullElements,
} from "../../infer/mod.ts";
import type { Attribute, TypeEntry } from "../catalog/entries.ts";
import { FIRST_USER_OID, OID } from "../tree/oids.ts";
import { lowerExpression } from "./expression.ts";
import { type Schema, storedLevel } from "./level.ts";

export const BOOLEAN: Shape = { kind: "scalar", name: "bool" };

/** A type's values as a column or a parameter holds them: an array's elements are taken to be non-null. */
export function storedShape(oid: number, schema: Schema): Shape {
  let shape = schema.shapes.get(oid);
  if (!shape) {
    // A domain's check may mention the domain's base, or a type that leads back here.
    schema.shapes.set(oid, { kind: "unknown" });
    schema.shapes.set(
      oid,
      shape = shapeOfEntry(schema.catalog.get("types", oid), schema),
    );
  }
  return shape;
}

/** A type's values as an expression that we know nothing of may yield them. */
export function computedShape(oid: number, schema: Schema): Shape {
  return withNullElements(storedShape(oid, schema));
}

/** A domain and those that it is built on, ending in a type that is not a domain. */
export function typeChain(oid: number, { catalog }: Schema): TypeEntry[] {
  const chain: TypeEntry[] = [];
  for (
    let type = catalog.get("types", oid);
    type;
    type = catalog.get("types", type.base)
  ) {
    chain.push(type);
  }
  return chain;
}

export function baseTypeOid(oid: number, schema: Schema): number {
  return typeChain(oid, schema).at(-1)?.oid ?? oid;
}

/** The columns of a composite type, or of a domain over one. */
export function attributesOf(
  oid: number,
  schema: Schema,
): Attribute[] | undefined {
  const type = typeChain(oid, schema).at(-1);
  return type?.kind === "c" ? type.attributes : undefined;
}

export function recordShape(
  name: string,
  attributes: Attribute[],
  shapeOf: (oid: number) => Shape,
): Shape {
  const fields: Field[] = attributes.map(({ name, type }) => ({
    name,
    type: { shape: shapeOf(type), nullable: true },
  }));
  return { kind: "record", name, fields };
}

function shapeOfEntry(type: TypeEntry | undefined, schema: Schema): Shape {
  if (!type) return { kind: "unknown" };
  if (type.element > 0) {
    const shape = storedShape(type.element, schema);
    return { kind: "array", element: { shape, nullable: false } };
  }
  const cast = type.castsToJson && { castsToJson: true as const };
  switch (type.kind) {
    case "d":
      return domainShape(type, schema);
    case "e": {
      const labels = type.labels.map(({ label }) => label);
      return {
        kind: "enum",
        schema: type.schema,
        name: type.name,
        labels,
        ...cast,
      };
    }
    case "c":
      return recordShape(
        type.name,
        type.attributes,
        (oid) => storedShape(oid, schema),
      );
    default:
      return {
        kind: "scalar",
        name: type.oid === OID.unknown ? "text" : type.name,
        ...type.oid >= FIRST_USER_OID && { userDefined: true },
        ...type.extension === "vector" &&
          /^(vector|halfvec)$/.test(type.name) && { isVector: true },
        ...cast,
      };
  }
}

function domainShape(domain: TypeEntry, schema: Schema): Shape {
  const chain = typeChain(domain.oid, schema);
  const domains = chain.slice(0, -1);
  const aliases = domains.flatMap((
    type,
  ) => [`${type.schema}.${type.name}`, type.name]);
  const base = { ...storedShape(chain.at(-1)!.oid, schema), aliases };
  if (schema.typesOnly) return base;

  const subject = {
    kind: "column",
    source: schema.nextId++,
    index: 0,
  } as const;
  const level = { ...storedLevel([], schema), subject };
  const conditions = domains.flatMap(({ checks }) => checks)
    .map((text) => lowerExpression(schema.catalog.tree(text), level));
  return checkedShape(base, subject, conditions);
}

/** What is known of a value after a cast to `target` that changes only its type's name. */
export function recastShape(shape: Shape, target: Shape): Shape {
  if (shape.kind === "union") {
    const members = shape.members.map((member) => recastShape(member, target));
    const isSame = members.every((member, i) => member === shape.members[i]);
    return isSame ? shape : unionOfShapes(members);
  }
  if (shape.kind === "literal" && target.kind === "scalar") {
    return shape.base === target ? shape : { ...shape, base: target };
  }
  if (hasValidDate(shape)) return withValidDate(target);
  if (shape.kind === "json" && target.kind === "scalar") {
    return shape.name === target.name && !target.aliases ? shape : target;
  }
  if (shape.kind === "array" && target.kind === "array") {
    return { ...target, element: recastElement(shape.element, target.element) };
  }
  return target;
}

/** Arrays of any number of dimensions have one type. */
function recastElement(
  { shape, nullable }: ValueType,
  target: ValueType,
): ValueType {
  if (
    shape.kind === "union" && shape.members.some(({ kind }) => kind === "array")
  ) {
    const members = shape.members.map((member) =>
      recastElement({ shape: member, nullable }, target).shape
    );
    return { shape: unionOfShapes(members), nullable };
  }
  return shape.kind === "array" && target.shape.kind !== "array"
    ? {
      shape: { kind: "array", element: recastElement(shape.element, target) },
      nullable,
    }
    : { shape: recastShape(shape, target.shape), nullable };
}
