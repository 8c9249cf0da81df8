import { LIMITS } from "../errors/limits.ts";
import { layOut } from "./lay_out.ts";
import { type LineStyle, LineWriter } from "./line_writer.ts";
import { meansTheSame, settleText, type SqlContext } from "./settle_text.ts";

/** Formats the text of a `.sql` file. It keeps its kind of line end, and ends with one if it did. */
export function formatSqlFile(text: string, context: SqlContext): string {
  const lineEnd = lineEndOf(text);
  const [, sql, after] = splitEdges(text);
  const formatted = formatStatements(sql, context, {
    margin: "",
    indent: "  ",
    lineEnd,
  });
  if (!formatted) return text;
  return formatted + (after.includes("\n") ? lineEnd : "");
}

/** Formats SQL that has no space around it. Gives nothing if that cannot be done safely. */
export function formatStatements(
  sql: string,
  context: SqlContext,
  style: LineStyle,
): string | undefined {
  if (sql.length > LIMITS.queryLength) return undefined;
  const script = settleText(sql, context);
  if (!script) return undefined;
  const writer = new LineWriter(style);
  for (const statement of script.statements) layOut(statement, writer);
  writer.writeComments(script.comments, 0, true);
  return writer.text === sql || meansTheSame(sql, writer.text, context)
    ? writer.text
    : undefined;
}

/** The white space before a text, the text, and the white space after it. Other spaces are letters to SQL. */
export function splitEdges(text: string): [string, string, string] {
  const isSpace = (at: number): boolean => " \t\r\n\f\v".includes(text[at]);
  let [start, end] = [0, text.length];
  while (start < end && isSpace(start)) start++;
  while (start < end && isSpace(end - 1)) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

/** The first line end in a text. */
export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}
