import type {
  ColumnDescription,
  Description,
  ParameterHint,
  QueryDescription,
} from "../describe/mod.ts";
import { tokenize } from "../sql/tokenize.ts";
import type { SqliteSession } from "./schema/session.ts";

/**
 * SQLite names a column with no alias by its text, and the text that is checked is not quite what is
 * sent. A placeholder that has a hint is ours, and is sent as a bare `?`. A list is sent with any
 * number of them. A template literal has no carriage returns.
 */
export function withSentNames(
  description: QueryDescription,
  sql: string,
  hints: ParameterHint[],
  session: SqliteSession,
): Description {
  const { columns } = description;
  if (!columns.some(({ name }) => /\?\d|\r\n/.test(name))) return description;
  const namesWith = (member: string): string[] => {
    const sent = tokenize(sql, "sqlite").map(({ kind, text }) => {
      if (kind === "space" || kind === "comment") {
        return text.replaceAll("\r\n", "\n");
      }
      const hint = /^\?\d/.test(text) && hints[Number(text.slice(1)) - 1];
      return !hint ? text : hint.repeated ? member : "?";
    });
    const prepared = session.prepare(sent.join(""));
    return prepared.kind === "prepared"
      ? prepared.columns
      : columns.map(({ name }) => name);
  };
  const [names, others] = [namesWith("?"), namesWith("(?)")];
  const varying = columns.find((_, index) => names[index] !== others[index]);
  if (varying) return unnamedError(varying);
  return {
    ...description,
    columns: columns.map((column, index) => ({
      ...column,
      name: names[index],
    })),
  };
}

function unnamedError({ position }: ColumnDescription): Description {
  return {
    kind: "error",
    message:
      "SQLite names this column by its text, which changes with the length of the list in it",
    hint: "Name the column with AS.",
    position,
  };
}
