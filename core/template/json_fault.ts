import type { TypeOptions } from "../config/connection.ts";
import { baseShape } from "../describe/base_shape.ts";
import type { Shape } from "../describe/value_type.ts";
import type { Encoding } from "../types/encodings.ts";
import { ownMembers } from "./overridden_argument.ts";
import type { ValuePart } from "./query_part.ts";
import {
  elementType,
  isNullish,
  showStaticType,
  type StaticType,
} from "./static_type.ts";
import { valueKind } from "./value_kind.ts";

/** Users' types may be recursive or huge. */
const MOST_PARTS = 200;

/** Why the driver, or a helper, would throw as it makes JSON of a value. */
export function jsonFault(
  part: ValuePart,
  shape: Shape,
  encoding: Encoding,
  options: TypeOptions,
): string | undefined {
  if (encoding.writesBigints) return undefined;
  const type = part.jsonOf ?? (!part.sent && isJson(shape) && part.type);
  if (!type) return undefined;
  const path = bigintIn(type, options);
  // A bare one is the driver's to write.
  if (path === undefined || (path === "" && !part.jsonOf)) return undefined;
  return `This value is ${showStaticType(type)}, but ${encoding.name} ` +
    `cannot write a bigint in JSON. Make a string or a number of ${
      path ? `its ${path}` : "it"
    } first.`;
}

function isJson(given: Shape): boolean {
  const shape = baseShape(given) ?? given;
  return "name" in shape && /^jsonb?$/.test(shape.name);
}

/**
 * The path to a part that is a bigint whenever it is there. A union with other members is passed over:
 * a type for any JSON value often lists `bigint` among them.
 */
function bigintIn(type: StaticType, options: TypeOptions): string | undefined {
  const pending: [() => StaticType, string][] = [[() => type, ""]];
  for (let at = 0; at < Math.min(pending.length, MOST_PARTS); at++) {
    const [read, path] = pending[at];
    const members = ownMembers(read(), options).filter((it) => !isNullish(it));
    if (
      members.length > 0 && members.every((it) => valueKind(it) === "bigint")
    ) {
      return path;
    }
    for (const member of members) {
      const element = elementType(member);
      if (element) pending.push([() => element, `${path}[…]`]);
      if (member.kind === "dictionary") {
        pending.push([member.value, `${path}[…]`]);
      }
      if (member.kind !== "object" || valueKind(member) !== "object") continue;
      if (member.fields().has("toJSON")) continue;
      for (const [name, field] of member.fields()) {
        pending.push([field.type, `${path}.${name}`]);
      }
    }
  }
  return undefined;
}
