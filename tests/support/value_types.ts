import type { TypeOptions } from "../../core/config/connection.ts";
import type {
  ScalarShape,
  Shape,
  ValueType,
} from "../../core/describe/value_type.ts";

export const scalar = (name: string, ...aliases: string[]): ScalarShape => ({
  kind: "scalar",
  name,
  aliases,
});

export const required = (shape: Shape): ValueType => ({
  shape,
  nullable: false,
});

export const nullable = (shape: Shape): ValueType => ({
  shape,
  nullable: true,
});

export const arrayOf = (element: ValueType): Shape => ({
  kind: "array",
  element,
});

/** A Postgres connection's defaults, with these changes. */
export function typeOptions(changes: Partial<TypeOptions> = {}): TypeOptions {
  return {
    dialect: "postgres",
    overrides: { types: {}, columns: {} },
    nullAsUndefined: false,
    nullAsOptional: false,
    inferLiterals: ["string"],
    ...changes,
  };
}
