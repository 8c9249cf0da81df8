import type { TypeOptions } from "@safeql/core/internal/config";
import type { ValueType } from "@safeql/core/internal/describe";
import { pinningCast } from "@safeql/core/internal/types";
import { call, unlessNull } from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";

/** How a value is sent: what follows its placeholder, and the argument for it. */
export interface Encoding {
  cast: string;
  argument(value: string): Code;
}

/**
 * Drivers disagree on JSON: one takes a string for JSON text and an array for a Postgres array, and
 * another encodes both. So JSON is sent as text, which they all leave alone, and cast by the server.
 */
export function encodingOf(
  { shape, nullable }: ValueType,
  options: TypeOptions,
): Encoding {
  const inArray = shape.kind === "array";
  const inner = inArray ? shape.element.shape : shape;
  const name = inner.kind === "scalar" || inner.kind === "json"
    ? inner.name
    : "";
  if (name !== "json" && name !== "jsonb") {
    return { cast: pinningCast(shape, options), argument: (value) => value };
  }
  const encode = (value: string): Code =>
    inArray
      ? call(`${value}.map`, "(item) => JSON.stringify(item ?? null)")
      // `undefined` has no JSON, and would be sent as SQL's null.
      : call("JSON.stringify", nullable ? value : `${value} ?? null`);
  return {
    cast: inArray ? `::text[]::${name}[]` : `::text::${name}`,
    argument: (value) =>
      nullable ? unlessNull(value, encode(value)) : encode(value),
  };
}
