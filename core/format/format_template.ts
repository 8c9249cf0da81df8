import { cookText } from "../template/cook_text.ts";
import { looksLikeStatement } from "../template/looks_like_statement.ts";
import { formatStatements, splitEdges } from "./format_sql.ts";
import { LINE_WIDTH } from "./lay_out.ts";
import { HOLE } from "./read_pieces.ts";
import { meansTheSame, type SqlContext } from "./settle_text.ts";

/** A template literal as its source has it. */
export interface WrittenTemplate {
  /** Its own text, with escapes as they are written. */
  texts: string[];
  /** What stands between the texts: each whole `${…}`. */
  interpolations: string[];
  /** The indentation of the line on which it starts. */
  margin: string;
  lineEnd: string;
}

/** Pads a hole to the width of its interpolation. */
const PADDING = "\ue001";
const HOLES = new RegExp(`${HOLE}${PADDING}*`, "g");

/**
 * The formatted source between a template's backticks. Gives nothing for a fragment, whose meaning
 * depends on where it is put, or for SQL that cannot be formatted safely.
 */
export function formatTemplate(
  { texts, interpolations, margin, lineEnd }: WrittenTemplate,
  context: SqlContext,
): string | undefined {
  if (texts.some((text) => text.includes(HOLE) || text.includes(PADDING))) {
    return undefined;
  }
  const source = texts.reduce((joined, text, index) =>
    joined + holeFor(interpolations[index - 1]) + text
  );
  let [before, sql, after] = splitEdges(source);
  if (!looksLikeStatement(sql.slice(0, 10_000), context.dialect)) {
    return undefined;
  }

  // SQL that starts on a line of its own keeps that line's indentation.
  const isBlock = before.includes("\n");
  const own = before.slice(before.lastIndexOf("\n") + 1);
  const indent = (isBlock ? own : margin).includes("\t") ? "\t" : "  ";
  const style = { margin: isBlock ? own : margin + indent, indent, lineEnd };
  const formatted = formatStatements(sql, context, style);
  if (formatted === undefined) return undefined;
  if (!isBlock && formatted !== sql && formatted.includes("\n")) {
    [before, after] = [lineEnd + style.margin, lineEnd + margin];
  }

  // The database gets the text with its escapes undone, which may read differently.
  const isSafe = !sql.includes("\\") ||
    meansTheSame(cookText(sql), cookText(formatted), context);
  if (!isSafe) return undefined;
  let next = 0;
  return before + formatted.replace(HOLES, () => interpolations[next++]) +
    after;
}

function holeFor(interpolation: string): string {
  const width = interpolation.includes("\n")
    ? LINE_WIDTH
    : interpolation.length;
  return HOLE.padEnd(width, PADDING);
}
