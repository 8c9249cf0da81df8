import { byName } from "../../text/by_name.ts";
import type { FunctionEntry, OperatorEntry } from "../catalog/entries.ts";
import { ARRAY_FUNCTIONS } from "./array_functions.ts";
import type { Behaviour } from "./behaviour.ts";
import { DATE_FUNCTIONS } from "./date_functions.ts";
import { EXTENSION_FUNCTIONS } from "./extension_functions.ts";
import { JSON_FUNCTIONS } from "./json_functions.ts";
import {
  GEOMETRIC_TYPES,
  PARTIAL_OVERLOADS,
  TOTAL_FUNCTIONS,
  TOTAL_OPERATORS,
} from "./total_functions.ts";

const total: Behaviour = () => ({ nulls: "argument" });

/** Functions of which more is known than that they are total, or that are total only sometimes. */
const SPECIAL_FUNCTIONS = new Map([
  ...ARRAY_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...JSON_FUNCTIONS,
  ...byName<Behaviour>({
    // A null VARIADIC array makes these null, though no null argument does.
    "concat num_nonnulls num_nulls": ({ isPositional }) => ({
      nulls: isPositional ? "never" : "argument",
    }),
    "concat_ws format": ({ isPositional }) => ({
      nulls: isPositional ? "never" : "argument",
      strict: [0],
    }),
    [
      `pg_notify pg_typeof quote_nullable set_config
      daterange int4range int8range numrange tsrange tstzrange
      generate_series generate_subscripts regexp_matches regexp_split_to_table`
    ]: () => ({
      nulls: "never",
    }),
    // A third argument names the text that stands for null.
    string_to_table: ({ args }) => ({
      nulls: args.length === 2 ? "never" : "maybe",
    }),
  }),
]);

/** Nothing for a function that may return null at any time, as any of the user's may. */
export function functionBehaviour(entry: FunctionEntry): Behaviour | undefined {
  return behaviourOf(entry, TOTAL_FUNCTIONS.has(entry.name));
}

/** `entry` is the operator's function. */
export function operatorBehaviour(
  operator: OperatorEntry,
  entry: FunctionEntry,
): Behaviour | undefined {
  return behaviourOf(
    entry,
    operator.builtIn && TOTAL_OPERATORS.has(operator.name),
  );
}

function behaviourOf(
  entry: FunctionEntry,
  isListed: boolean,
): Behaviour | undefined {
  const { builtIn, extension, name, argumentTypes } = entry;
  if (extension && EXTENSION_FUNCTIONS.get(extension)?.includes(name)) {
    return total;
  }
  if (!builtIn) return undefined;
  const isTotal = isListed &&
    !PARTIAL_OVERLOADS.has(`${name}(${argumentTypes})`) &&
    !argumentTypes.some((type) => GEOMETRIC_TYPES.has(type));
  return SPECIAL_FUNCTIONS.get(name) ?? (isTotal ? total : undefined);
}
