import type { TypeOptions } from "../config/connection.ts";
import { baseShape } from "../describe/base_shape.ts";
import type { Shape } from "../describe/value_type.ts";
import { quoteIdentifier } from "../sql/quote.ts";
import {
  CUSTOM_ARRAY,
  domainsOver,
  type Encoding,
} from "../types/encodings.ts";
import { showShape } from "./argument_fault.ts";
import { declaredType, encodingKeys } from "./declared_types.ts";
import { ownMembers } from "./overridden_argument.ts";
import type { ValuePart } from "./query_part.ts";
import {
  type ConcreteType,
  elementType,
  isKeyword,
  isNullish,
  showStaticType,
} from "./static_type.ts";
import { holdsElement, valueKind } from "./value_kind.ts";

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
  // In JSON it becomes a null.
  const holdsUndefined = shape.kind === "array" &&
    holdsElement(part.type, (it) => isKeyword(it, "undefined", "void"));
  if (holdsUndefined && refuses.undefined) {
    return {
      message:
        `${start}, but ${name} cannot send undefined in an array. Write .map((it) => it ?? null) after it.`,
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
function tableName(given: Shape): string {
  const shape = baseShape(given);
  if (shape?.kind === "array") {
    return isBuiltIn(shape.element.shape) ? "array" : CUSTOM_ARRAY;
  }
  return shape?.kind === "scalar" ? shape.name : shape?.kind ?? "";
}

function isBuiltIn(given: Shape): boolean {
  const shape = baseShape(given);
  return !shape ||
    !(isDomain(shape) || shape.kind === "enum" || shape.kind === "record" ||
      "userDefined" in shape);
}

function isDomain(given: Shape): boolean {
  const shape = baseShape(given) ?? given;
  return "aliases" in shape && !!shape.aliases?.length;
}

function castName(given: Shape): string {
  const shape = baseShape(given) ?? given;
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
