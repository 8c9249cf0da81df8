import type { TypeOptions } from "../config/connection.ts";
import type { Shape } from "../describe/value_type.ts";
import { quoteIdentifier } from "../sql/dialect.ts";
import {
  CUSTOM_ARRAY,
  domainsOver,
  type Encoding,
} from "../types/encodings.ts";
import { showShape } from "./argument_fault.ts";
import { declaredType, encodingKeys } from "./declared_types.ts";
import { overriddenSqlType } from "./overridden_argument.ts";
import type { ValuePart } from "./query_part.ts";
import {
  alternatives,
  type ConcreteType,
  elementType,
  isNullish,
  showStaticType,
  type StaticType,
} from "./static_type.ts";
import { valueKind } from "./value_kind.ts";

/** Why a driver cannot send a value. With a `rewrite`, the message ends where that is to be shown. */
export interface SendingFault {
  message: string;
  rewrite?: Rewrite;
}

/** A better way to write a `${…}`. */
export interface Rewrite {
  /** The function to call on the value. */
  call?: string;
  /** What follows the `${…}`, such as `::int`. */
  cast: string;
}

/** Why a value that suits its parameter still would not arrive, or not as it is, through this driver. */
export function sendingFault(
  part: ValuePart,
  shape: Shape,
  encoding: Encoding,
  options: TypeOptions,
): SendingFault | undefined {
  if (part.sent) return undefined;
  const { name, refuses = {} } = encoding;
  const start = `This value is ${showStaticType(part.type)}`;
  const members = ownMembers(part.type, options);
  for (const key of members.flatMap(encodingKeys)) {
    if (!Object.hasOwn(refuses, key)) continue;
    const what = key === "undefined" ? key : "it";
    return {
      message: `${start}, but ${name} cannot send ${what}. ${refuses[key]}`,
    };
  }

  const target = tableName(shape);
  const json = "name" in shape && /^jsonb?$/.test(shape.name) && shape.name;
  const garbled = members.find((member) =>
    declaredType(member, encoding) === 0 &&
    isGarbled(member, shape, encoding, options)
  );
  if (garbled && json && valueKind(garbled) !== "bigint") {
    const message = `${start}, which ${name} does not send as JSON. Write`;
    // Its null would become JSON's.
    return members.some(isNullish)
      ? {
        message:
          `${message} JSON.stringify(…) around it unless it is null, and ::text::${json} after it.`,
      }
      : {
        message,
        rewrite: { call: "JSON.stringify", cast: `::text::${json}` },
      };
  }
  if (garbled && target === CUSTOM_ARRAY) {
    const message =
      `${start}, but ${name} can send only arrays of built-in types. Write`;
    return { message, rewrite: { cast: `::text[]::${castName(shape)}` } };
  }
  if (garbled?.kind === "array" && target === "array" && isDomain(shape)) {
    const message =
      `${start}, but ${name} cannot send an array for a domain. Write`;
    return { message, rewrite: { cast: `::${castName(shape)}` } };
  }
  if (garbled) {
    return {
      message: `${start}, which ${name} sends in a form that is no ${
        showShape(shape)
      }. Convert it first.`,
    };
  }
  // Not every version knows a domain for JSON.
  if (json && !isDomain(shape) && part.isJsonText && encoding.encodesStrings) {
    return {
      message:
        `This value is JSON text, which ${name} encodes again, so that ` +
        "Postgres gets one JSON string. Write",
      rewrite: { cast: `::text::${json}` },
    };
  }
  return undefined;
}

/** A type that `overrides.types` names is the user's to send. */
function ownMembers(type: StaticType, options: TypeOptions): ConcreteType[] {
  return alternatives(type, (name) => !!overriddenSqlType(name, options))
    .filter((member) => member.kind !== "alias");
}

function isGarbled(
  member: ConcreteType,
  shape: Shape,
  encoding: Encoding,
  options: TypeOptions,
): boolean {
  // pg lets an object say how it is written, as the intervals that it returns do.
  const fields = member.kind === "object" ? member.fields() : undefined;
  if (fields?.has("toPostgres") || fields?.get("milliseconds")?.optional) {
    return false;
  }
  const types = encoding.garbles?.[valueKind(member)]?.split(" ") ?? [];
  const name = tableName(shape);
  if (
    types.includes(name) ||
    (isDomain(shape) && types.includes(domainsOver(name)))
  ) {
    return true;
  }
  const element = shape.kind === "array" && elementType(member);
  return !!element &&
    ownMembers(element, options).some((inner) =>
      !elementType(inner) &&
      isGarbled(inner, shape.element.shape, encoding, options)
    );
}

/** What `Encoding.garbles` calls a type. */
function tableName(shape: Shape): string {
  switch (shape.kind) {
    case "literal":
      return tableName(shape.base);
    case "union":
      return shape.members.length > 0 ? tableName(shape.members[0]) : "";
    case "array": {
      const inner = shape.element.shape;
      const isCustom = inner.kind === "enum" || isDomain(inner);
      return isCustom ? CUSTOM_ARRAY : "array";
    }
    case "scalar":
      return shape.name;
    default:
      return shape.kind;
  }
}

function isDomain(shape: Shape): boolean {
  return "aliases" in shape && !!shape.aliases?.length;
}

function castName(shape: Shape): string {
  if (shape.kind === "array") return `${castName(shape.element.shape)}[]`;
  const name = ("aliases" in shape && shape.aliases?.[0]) ||
    (shape.kind === "enum" && shape.schema !== "public"
      ? `${shape.schema}.${shape.name}`
      : "name" in shape
      ? shape.name
      : "text");
  return name.split(".").map((part) =>
    /^[a-z_][a-z\d_]*$/.test(part) ? part : quoteIdentifier(part)
  ).join(".");
}
