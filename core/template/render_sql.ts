import type { Dialect } from "../sql/dialect.ts";
import { placeholder } from "../sql/quote.ts";
import { isSignificant, type Token, tokenize } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";
import { rawSpanOf } from "./cook_text.ts";
import type { Place, TextPart, ValuePart, Variant } from "./query_part.ts";

/** A variant as SQL, with the way back to the source. */
export interface RenderedSql {
  sql: string;
  dialect: Dialect;
  /** Each part that gave any SQL, with its span in `sql`. */
  segments: Segment[];
  /** The segments that are placeholders, in order. */
  values: Segment<ValuePart>[];
}

export interface Segment<Part = TextPart | ValuePart> extends Span {
  part: Part;
}

/** `castOf` gives the SQL type, if any, to which a value is cast. */
export function renderSql(
  variant: Variant,
  dialect: Dialect,
  castOf?: (value: ValuePart) => string | undefined,
): RenderedSql {
  const result: RenderedSql = { sql: "", dialect, segments: [], values: [] };
  for (const part of variant) {
    const start = result.sql.length;
    if (part.kind === "text") result.sql += part.sql;
    else {
      const cast = castOf?.(part);
      result.sql += placeholder(dialect, result.values.length + 1) +
        (cast ? `::${cast}` : "");
      result.values.push({ part, start, end: result.sql.length });
    }
    const end = result.sql.length;
    if (end > start) result.segments.push({ part, start, end });
  }
  return result;
}

/** The source of the token at `position`, with the rest of its dotted name. Past the end, the last token. */
export function placeOfToken(
  rendered: RenderedSql,
  position: number,
): Place | undefined {
  const tokens = tokenize(rendered.sql, rendered.dialect).filter(isSignificant);
  const found = tokens.findIndex((token) => token.end > position);
  const first = found < 0 ? tokens.length - 1 : found;
  if (first < 0) return undefined;
  const isName = (token?: Token): boolean =>
    token?.kind === "word" || token?.kind === "quoted name";
  let last = first;
  while (
    isName(tokens[last]) && tokens[last + 1]?.text === "." &&
    isName(tokens[last + 2])
  ) last += 2;
  return placeOfSpan(rendered, tokens[first].start, tokens[last].end);
}

/** A span that runs on into another template is cut where its own text ends. */
function placeOfSpan(rendered: RenderedSql, start: number, end: number): Place {
  const touched = rendered.segments.filter((segment) =>
    segment.end > start && segment.start < end
  );
  const [{ part, start: base, end: limit }] = touched;
  if (part.kind === "value" || part.raw === undefined) return part.place;

  const origin = (part.place.elsewhere ?? part.place).start;
  const span = {
    start: origin + rawSpanOf(part.raw, start - base).start,
    end: origin + rawSpanOf(part.raw, Math.min(end, limit) - 1 - base).end,
  };
  const { elsewhere } = part.place;
  return elsewhere
    ? { ...part.place, elsewhere: { ...elsewhere, ...span } }
    : span;
}
