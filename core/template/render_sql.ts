import type { Dialect } from "../sql/dialect.ts";
import { placeholder } from "../sql/quote.ts";
import { isSignificant, type Token, tokenize } from "../sql/tokenize.ts";
import type { Edit, Span } from "../text/edits.ts";
import { rawSpanOf } from "./cook_text.ts";
import type { Place, ValuePart, Variant } from "./query_part.ts";

/** A variant as SQL, with the way back to the source. */
export interface RenderedSql {
  sql: string;
  dialect: Dialect;
  /** Each part that gave any SQL, with its span in `sql`. */
  segments: Segment[];
  /** The segments that are placeholders, in order. */
  values: Segment<ValuePart>[];
}

export interface Segment<Part = Variant[number]> extends Span {
  part: Part;
  /** How much of the part's SQL lies before the segment. */
  skipped?: number;
}

/** What stands in rendered SQL for its unknown parts. No text has these characters, and both dialects read them as letters. */
export const UNKNOWN_TEXT = "\ufdd0";
export const UNKNOWN_NUMBER = "\ufdd1";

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
    else if (part.kind === "unknown") {
      result.sql += part.is === "number" ? UNKNOWN_NUMBER : UNKNOWN_TEXT;
    } else {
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

/** The SQL with these spans, which are in order, replaced. Each new text keeps the place of the old. It has no `values` yet. */
export function replaceSpans(
  rendered: RenderedSql,
  edits: Edit[],
): RenderedSql {
  const result: RenderedSql = {
    ...rendered,
    sql: "",
    segments: [],
    values: [],
  };
  const add = (sql: string, segment: Omit<Segment, keyof Span>): void => {
    const start = result.sql.length;
    result.sql += sql;
    if (sql) {
      result.segments.push({ ...segment, start, end: result.sql.length });
    }
  };
  let from = 0;
  const keepUntil = (to: number): void => {
    for (const { part, start, end, skipped = 0 } of rendered.segments) {
      if (end <= from || start >= to) continue;
      const first = Math.max(start, from);
      const sql = rendered.sql.slice(first, Math.min(end, to));
      add(sql, { part, skipped: skipped + first - start });
    }
  };
  for (const { start, end, text } of edits) {
    keepUntil(start);
    const place = placeOfSpan(rendered, start, end);
    add(text, { part: { kind: "text", sql: text, place } });
    from = end;
  }
  keepUntil(rendered.sql.length);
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
export function placeOfSpan(
  rendered: RenderedSql,
  start: number,
  end: number,
): Place {
  const touched = rendered.segments.filter((segment) =>
    segment.end > start && segment.start < end
  );
  const [{ part, start: first, end: limit, skipped = 0 }] = touched;
  if (part.kind !== "text" || part.raw === undefined) return part.place;

  const base = first - skipped;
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
