import {
  type ArrayShape,
  isSameColumn,
  LIMITS,
  type RecordShape,
  type ScalarShape,
  type Shape,
  type ValueType,
} from "../describe/mod.ts";
import { hasValidDate, withoutValidDate } from "../describe/valid_date.ts";

/** Past this many, constants are widened to their type: a long VALUES list is data, not a union. */
const CONSTANTS_PER_UNION = 64;

/** The narrowest type that we can state for a value of any of these. */
export function unionOfTypes(types: ValueType[]): ValueType {
  const type: ValueType = {
    shape: unionOfShapes(types.map(({ shape }) => shape)),
    nullable: types.some(({ nullable }) => nullable),
  };
  const origins = types[0]?.origins?.filter((origin) =>
    types.every((other) =>
      other.origins?.some((it) => isSameColumn(it, origin))
    )
  );
  return origins?.length ? { ...type, origins } : type;
}

export function unionOfShapes(shapes: Shape[]): Shape {
  if (shapes.length > 0 && shapes.every((shape) => shape === shapes[0])) {
    return shapes[0];
  }
  let members: Shape[] = [];
  for (const shape of shapes.flatMap(membersOf)) {
    members = withMember(members, shape);
    if (members.length > CONSTANTS_PER_UNION && members.some(isConstant)) {
      members = members.map(widenShape).reduce(withMember, []);
    }
  }
  return members.length === 1 ? members[0] : { kind: "union", members };
}

/** The shape with its literals replaced by their types. */
export function widenShape(shape: Shape): Shape {
  if (shape.kind === "literal") return shape.base;
  return shape.kind === "union"
    ? unionOfShapes(shape.members.map(widenShape))
    : shape;
}

/** An array's shape, with elements that may be null. Any other shape is unchanged. */
export function withNullElements(shape: Shape): Shape {
  return shape.kind === "array"
    ? { ...shape, element: { ...shape.element, nullable: true } }
    : shape;
}

/** The shape with nothing said of what its JSON and its rows hold. */
export function eraseShape(shape: Shape): Shape {
  switch (shape.kind) {
    case "json":
      return { kind: "scalar", name: shape.name };
    case "record":
      // Under its own type's name, it would be taken for text inside JSON.
      return { kind: "scalar", name: "record" };
    case "array":
      return {
        ...shape,
        element: { ...shape.element, shape: eraseShape(shape.element.shape) },
      };
    case "union":
      return unionOfShapes(shape.members.map(eraseShape));
    default:
      return widenShape(shape);
  }
}

/** The shape, erased if it is too large. Each CTE of a chain can double one. */
export function boundedShape(shape: Shape): Shape {
  if (shape.kind === "scalar") return shape;
  const parts: Shape[] = [shape];
  for (const part of parts) {
    if (parts.length > LIMITS.typeParts) return eraseShape(shape);
    for (const inner of partsOf(part)) parts.push(inner);
  }
  return shape;
}

function partsOf(shape: Shape): Shape[] {
  switch (shape.kind) {
    case "json":
      return [shape.content.shape];
    case "array":
      return [shape.element.shape];
    case "dictionary":
      return [shape.value.shape];
    case "record":
      return shape.fields.map(({ type }) => type.shape);
    case "union":
      return shape.members;
    default:
      return [];
  }
}

function isConstant(shape: Shape): boolean {
  return shape.kind === "literal" && shape.source === "constant";
}

function membersOf(shape: Shape): Shape[] {
  return shape.kind === "union" ? shape.members.flatMap(membersOf) : [shape];
}

/** Adds a shape in the place of the first member that it merges with. */
function withMember(members: Shape[], shape: Shape): Shape[] {
  const kept: Shape[] = [];
  let place: number | undefined;
  for (const member of members) {
    const both = merged(member, shape) ?? merged(shape, member);
    if (both) [shape, place] = [both, place ?? kept.length];
    else kept.push(member);
  }
  kept.splice(place ?? kept.length, 0, shape);
  return kept;
}

/** One shape of `a`'s kind that covers both, if there is one. */
function merged(a: Shape, b: Shape): Shape | undefined {
  if (a === b) return a;
  switch (a.kind) {
    case "unknown":
      return a;
    case "scalar": {
      const base = b.kind === "literal" ? b.base : b;
      if (base.kind === "enum" || !("name" in base)) return undefined;
      if (base.name !== a.name) return undefined;
      return withSharedAliases(
        hasValidDate(base) ? a : withoutValidDate(a),
        base,
      );
    }
    case "enum":
      return b.kind === "enum" && a.schema === b.schema && a.name === b.name
        ? withSharedAliases(a, b)
        : undefined;
    case "literal":
      if (b.kind !== "literal" || a.value !== b.value) return undefined;
      if (a.base.name !== b.base.name) return undefined;
      return a.source === "check" ? a : b;
    case "array":
      if (b.kind !== "array") return undefined;
      return { ...withSharedAliases(a, b), element: unionOfElements(a, b) };
    case "json":
      if (b.kind !== "json" || a.name !== b.name) return undefined;
      return { ...a, content: unionOfTypes([a.content, b.content]) };
    case "record":
      return b.kind === "record" ? mergedRecords(a, b) : undefined;
    case "dictionary":
      if (b.kind === "record" && b.fields.length === 0) return a;
      if (b.kind !== "dictionary") return undefined;
      return { ...a, value: unionOfTypes([a.value, b.value]) };
    case "union":
      return undefined;
  }
}

/** An empty array adds nothing, not even a doubt about where the elements come from. */
function unionOfElements(...arrays: ArrayShape[]): ValueType {
  return unionOfTypes(
    arrays.map(({ element }) => element)
      .filter(({ shape, nullable }) => nullable || membersOf(shape).length > 0),
  );
}

function mergedRecords(a: RecordShape, b: RecordShape): Shape | undefined {
  const hasSameFields = a.fields.length === b.fields.length &&
    a.fields.every(({ name }, i) => name === b.fields[i].name);
  if (!hasSameFields) return undefined;
  return {
    ...withSharedAliases(a, b),
    name: a.name === b.name ? a.name : "record",
    fields: a.fields.map(({ name, type }, i) => ({
      name,
      type: unionOfTypes([type, b.fields[i].type]),
    })),
  };
}

function withSharedAliases<T extends Pick<ScalarShape, "aliases">>(
  shape: T,
  other: Shape,
): T {
  if (!shape.aliases) return shape;
  const theirs = "aliases" in other ? other.aliases : undefined;
  const { aliases, ...plain } = shape;
  const shared = aliases.filter((alias) => theirs?.includes(alias));
  return (shared.length > 0 ? { ...shape, aliases: shared } : plain) as T;
}
