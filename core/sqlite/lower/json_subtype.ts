import type { ValueType } from "../../describe/mod.ts";
import type { Expression } from "../../relational/mod.ts";
import { classesOf } from "../values/storage_classes.ts";
import { passedOn, traitsOf } from "./traits.ts";

/** Calls that mark their text as JSON. An unknown function may do so too. */
const MARKING =
  /^(ArrowRight|opaque|json|jsonb?_extract|json_(array|object|quote|set|insert|replace|remove|patch|group_\w+))( distinct)?$/;

/** Calls that may return an argument as it is, with its mark. */
const PASSING =
  /^(cast \w+|nullif|replace|min|max|(first|last|nth)_value|lag|lead)( distinct)?$/;

/**
 * The type of a column of these values, marked if one may have SQLite's JSON subtype. Only "may" can
 * be known: some query plans keep it through a subquery or an ORDER BY, and others lose it.
 */
export function withJsonSubtype(
  type: ValueType,
  values: Expression[],
): ValueType {
  return classesOf(type.shape).includes("text") && mayBeMarked(values)
    ? { ...type, jsonSubtype: true }
    : type;
}

function mayBeMarked(values: Expression[]): boolean {
  const reached = new Set(values);
  for (const value of reached) {
    if (traitsOf(value).json) return true;
    const isCall = "name" in value && "args" in value;
    if (isCall && MARKING.test(value.name)) return true;
    const passed = isCall && PASSING.test(value.name)
      ? [...value.args, ...value.kind === "window" && value.currentArgs || []]
      : passedOn(value) ?? [];
    for (const inner of passed) reached.add(inner);
  }
  return false;
}
