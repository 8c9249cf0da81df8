import type { ParameterUse } from "./query_file.ts";

/** The SQL around the placeholders of one use. */
export function wrapPlaceholders(
  { role }: ParameterUse,
  placeholders: string,
): string {
  switch (role) {
    // An array keeps the statement the same for any length of list, and may be empty.
    case "any":
      return `= any(${placeholders})`;
    case "all":
      return `<> all(${placeholders})`;
    case "rows":
      return `values ${placeholders}`;
    default:
      return placeholders;
  }
}

/**
 * The text before a use, with a space if the two would run together: `limit:n` must not become the
 * name `limit$1`.
 */
export function keptApart(before: string): string {
  return /[\w$\u0080-\uffff]$/.test(before) ? `${before} ` : before;
}
