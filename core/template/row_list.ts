import type { RowCount } from "../describe/description.ts";
import {
  alternatives,
  anyOf,
  elementType,
  isKeyword,
  type StaticType,
  without,
} from "./static_type.ts";

/** A type for a list of rows that is written with tuples, such as `[Row]`, `[Row?]` or `[] | [Row]`. */
export interface RowTuple {
  /** The same as an array. */
  list: StaticType;
  /** Whether it holds as many rows as a statement with this count may return. */
  allows(count: RowCount): boolean;
}

export function rowTuple(type: StaticType): RowTuple | undefined {
  const members = alternatives(type);
  const tuples = members.filter((it) => it.kind === "tuple");
  if (tuples.length === 0) return undefined;
  const elements = members.flatMap((it) => elementType(it) ?? []);
  const element = without(anyOf(elements), "undefined");
  const hasArray = members.some(({ kind }) => kind === "array");
  const mayBeAbsent = (read: () => StaticType): boolean =>
    alternatives(read()).some((it) => isKeyword(it, "undefined"));
  const holds = (rows: number): boolean =>
    tuples.some(({ elements }) =>
      elements.length >= rows && elements.slice(rows).every(mayBeAbsent)
    );
  return {
    list: anyOf([
      { kind: "array", element: () => element },
      ...members.filter((it) => !elementType(it)),
    ]),
    allows: (count) =>
      hasArray ||
      (count !== "many" && holds(1) && (count === "one" || holds(0))),
  };
}
