import type { ValueType } from "@safeql/core/internal/describe";
import { pinningCast } from "@safeql/core/internal/types";
import { call, unlessNull } from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import { converterOf, elementsConverterOf } from "./convert_value.ts";

/** How a value is sent: what follows its placeholder, and the argument for it. */
export interface Encoding {
  cast: string;
  argument(value: string): Code;
}

export function encodingOf(type: ValueType, scope: ModuleScope): Encoding {
  const { shape, nullable } = type;
  const inArray = shape.kind === "array";
  const guarded =
    (encode: (value: string) => Code): Encoding["argument"] => (value) =>
      nullable ? unlessNull(value, encode(value)) : encode(value);
  const inner = inArray ? shape.element.shape : shape;
  const name = inner.kind === "scalar" || inner.kind === "json"
    ? inner.name
    : "";
  if (name !== "json" && name !== "jsonb") {
    const each = inArray && elementsConverterOf(shape.element, scope);
    return {
      cast: pinningCast(shape, scope.settings.types),
      argument: each
        ? guarded(each)
        : converterOf(type, scope) ?? ((value) => value),
    };
  }
  // Drivers disagree on JSON: one takes a string for JSON text and an array for a Postgres array, and
  // another encodes both. So JSON is sent as text, which they all leave alone, and cast by the server.
  return {
    cast: inArray ? `::text[]::${name}[]` : `::text::${name}`,
    argument: guarded((value) =>
      inArray
        ? call(`${value}.map`, "(item) => JSON.stringify(item ?? null)")
        // `undefined` has no JSON, and would be sent as SQL's null.
        : call("JSON.stringify", nullable ? value : `${value} ?? null`)
    ),
  };
}
