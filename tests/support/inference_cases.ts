import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Description } from "../../core/describe/mod.ts";
import type { Dialect } from "../../core/sql/mod.ts";
import { printType, toParameterType, toRowType } from "../../core/types/mod.ts";
import { assertExpected } from "./expected_output.ts";
import { typeOptions } from "./value_types.ts";

export interface InferenceCase {
  /** The file that holds it. */
  path: string;
  sql: string;
  /** As `summarise` writes it. */
  expected: string;
  /** The first Postgres version that it holds for, from a first line such as `-- since 16`. */
  since: number;
}

/** The cases of each subject in a folder. In their files, a statement is followed by `--> ` and its summary. */
export function readCases(folder: string): [string, InferenceCase[]][] {
  return readdirSync(folder).sort().map((file) => {
    const path = join(folder, file);
    const text = readFileSync(path, "utf8");
    const cases = text.trim().split(/(?:\r?\n){2}/).map((block) => {
      const [sql, expected] = block.split(/\r?\n--> /);
      const since = Number(/^-- since (\d+)/.exec(sql)?.[1] ?? 0);
      return { path, sql, expected, since };
    });
    return [file.replace(".sql", ""), cases];
  });
}

/** Fails unless a case has this summary. */
export function assertCase(
  { path, sql, expected }: InferenceCase,
  summary: string,
): void {
  assertExpected(path, `${sql}\n--> ${summary}`, `${sql}\n--> ${expected}`);
}

/** A description on one line: `(parameters) row count row`, or an error with the text at its position. */
export function summarise(
  description: Description,
  sql: string,
  dialect: Dialect,
): string {
  if (description.kind === "error") {
    const { message, hint, position } = description;
    const place = position === undefined
      ? "nowhere"
      : `«${sql.slice(position, position + 14)}»`;
    return [`error at ${place}: ${message}`, ...hint ? [hint] : []].join(" | ");
  }
  const options = typeOptions({ dialect });
  const { parameters, rowCount, columns } = description;
  const taken = parameters.map(({ type, listedType, notNullColumn }) =>
    printType(toParameterType(listedType ?? type, options)) +
    (notNullColumn ? ` into ${notNullColumn}` : "")
  );
  return [
    taken.length > 0 && `(${taken.join(", ")})`,
    rowCount,
    columns.length > 0 && printType(toRowType(columns, options)),
  ].filter(Boolean).join(" ");
}
