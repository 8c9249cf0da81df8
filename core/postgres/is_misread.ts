import { ACCEPTED_VALUES } from "../template/accepted_values.ts";
import type {
  ParameterDescription,
  ParameterHint,
} from "../describe/description.ts";

const VALUE_KINDS = { integer: "number", float: "number", json: "object" };

/** Whether a value is sent untyped, and the type that Postgres chose for it takes none of its kind. */
export function isMisread(
  { kind, array, declared }: ParameterHint,
  { type: { shape } }: ParameterDescription,
): boolean {
  if (!kind || declared !== 0) return false;
  if (shape.kind === "array") return !array;
  const accepted: string[] | undefined = shape.kind === "scalar"
    ? ACCEPTED_VALUES.postgres.get(shape.name)
    : undefined;
  const value = VALUE_KINDS[kind as keyof typeof VALUE_KINDS] ?? kind;
  return accepted !== undefined && (array || !accepted.includes(value));
}
