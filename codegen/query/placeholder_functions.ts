import { DIALECTS } from "@safeql/core/internal/sql";
import type { ModuleScope } from "../syntax/module_scope.ts";

/** The module's function that writes the inside of SQLite's `in (…)`, which may be empty. */
export function listFunction(scope: ModuleScope): string {
  return scope.sharedFunction(
    "placeholders",
    (name) =>
      `function ${name}(list: unknown[]): string {
  // SQLite drops whatever stands before an empty in (), even an aggregate.
  return list.map(() => "?").join(", ") || "select null where 0";
}`,
  );
}

const NO_ROWS = `// VALUES cannot be empty, but a SELECT can.
  if (rows.length === 0) {
    return \`select \${row.replace(/\\?/g, "null")} where false\`;
  }`;

/**
 * The module's function that writes a VALUES clause. It takes the rows, the placeholders of one and,
 * for Postgres, the number of values that are sent before them.
 */
export function rowsFunction(scope: ModuleScope): string {
  return scope.sharedFunction(
    "values",
    (name) =>
      DIALECTS[scope.settings.types.dialect].placeholderSign === "?"
        ? `function ${name}(rows: unknown[], row: string): string {
  ${NO_ROWS}
  return \`values \${rows.map(() => \`(\${row})\`).join(", ")}\`;
}`
        : `function ${name}(rows: unknown[], row: string, sent: number): string {
  ${NO_ROWS}
  const all = rows.map(() => \`(\${row})\`).join(", ");
  return \`values \${all.replace(/\\?/g, () => "$" + ++sent)}\`;
}`,
  );
}
