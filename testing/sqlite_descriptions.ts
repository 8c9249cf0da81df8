import type {
  Description,
  QueryDescription,
  Shape,
} from "../core/describe/mod.ts";
import { printType, toParameterType, toRowType } from "../core/types/mod.ts";
import { typeOptions } from "./value_types.ts";

const OPTIONS = typeOptions({ dialect: "sqlite" });

/** A description on one line: `(parameters) row count row`, or an error with the text at its position. */
export function summarise(description: Description, sql: string): string {
  if (description.kind === "error") {
    const { message, hint, position } = description;
    const place = position === undefined
      ? "nowhere"
      : `«${sql.slice(position, position + 14)}»`;
    return [`error at ${place}: ${message}`, ...hint ? [hint] : []].join(" | ");
  }
  const { parameters, rowCount, columns } = description;
  const taken = parameters.map(({ type, notNullColumn }) =>
    printType(toParameterType(type, OPTIONS)) +
    (notNullColumn ? ` into ${notNullColumn}` : "")
  );
  return [
    taken.length > 0 && `(${taken.join(", ")})`,
    rowCount,
    columns.length > 0 && printType(toRowType(columns, OPTIONS)),
  ].filter(Boolean).join(" ");
}

/** How real rows, read as arrays with bigints for integers, contradict a description, if they do. */
export function violation(
  { columns, rowCount }: QueryDescription,
  rows: unknown[][],
): string | undefined {
  const [least, most] = {
    "none": [0, 0],
    "one": [1, 1],
    "at most one": [0, 1],
    "many": [0, Infinity],
  }[rowCount];
  if (rows.length < least || rows.length > most) return `${rows.length} rows`;
  for (const row of rows) {
    for (const [index, { name, type }] of columns.entries()) {
      const value = row[index];
      if (value === null ? type.nullable : fits(value, type.shape)) continue;
      return `${name} is ${typeof value} ${value}`;
    }
  }
}

function fits(value: unknown, shape: Shape): boolean {
  switch (shape.kind) {
    case "union":
      return shape.members.some((member) => fits(value, member));
    case "literal":
      return shape.value ===
        (typeof value === "bigint" ? Number(value) : value);
    case "scalar":
      return {
        integer: typeof value === "bigint",
        real: typeof value === "number",
        numeric: typeof value === "bigint" || typeof value === "number",
        text: typeof value === "string",
        blob: value instanceof Uint8Array,
      }[shape.name] ?? false;
    default:
      return shape.kind === "unknown";
  }
}
