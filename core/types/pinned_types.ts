import type { TypeOptions } from "../config/connection.ts";
import type { Shape } from "../describe/value_type.ts";

/**
 * A generated function takes the types that Postgres chose for untyped parameters. Where its driver
 * declares another type for such a value, these casts make the statement the one that was described.
 */
const PINS: Partial<Record<string, Record<string, string>>> = {
  "bun": {
    int2: "::int2",
    int4: "::int4",
    int8: "::int8",
    oid: "::int8::oid",
    float4: "::float4",
    float8: "::float8",
    // Straight from float8, it would keep only 15 digits.
    numeric: "::text::numeric",
  },
  // Version 3 declares every Date a timestamptz.
  "postgres-js": {
    "date": "::date",
    "date[]": "::date[]",
    "timestamp": "::timestamp",
    "timestamp[]": "::timestamp[]",
    "timestamptz[]": "::timestamptz[]",
  },
};

/** What must follow the placeholder of a generated function's parameter, if anything must. */
export function pinningCast(shape: Shape, { driver }: TypeOptions): string {
  const nameOf = (shape: Shape | undefined): string => {
    if (shape?.kind === "array") return `${nameOf(shape.element.shape)}[]`;
    if (shape?.kind === "literal") return shape.base.name;
    if (shape?.kind === "union") return nameOf(shape.members[0]);
    return shape?.kind === "scalar" ? shape.name : "";
  };
  const pins = driver && PINS[driver];
  const name = nameOf(shape);
  return pins && Object.hasOwn(pins, name) ? pins[name] : "";
}
