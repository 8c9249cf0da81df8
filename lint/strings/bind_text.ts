// From SQL as the code writes it, to SQL as the database gets it.
import {
  type Dialect,
  DIALECTS,
  isSignificant,
  placeholder,
  quoteIdentifier,
  tokenize,
} from "@safeql/core/internal/sql";
import {
  alternatives,
  libraryPlaceholders,
  nativePlaceholders,
  type Place,
  type PlaceholderSyntax,
  placeOfSpan,
  type RenderedSql,
  renderSql,
  replaceSpans,
  UNKNOWN_NUMBER,
  UNKNOWN_TEXT,
  UNRESOLVED,
  type ValuePart,
  type WrittenPlaceholder,
} from "@safeql/core/internal/template";
import type { Edit } from "@safeql/core/internal/text";
import type { Binding } from "@safeql/core/internal/types";
import { isJsonText } from "../follow/json_text.ts";
import { originOf } from "../follow/origin.ts";
import type { CallShape } from "./call_shape.ts";
import type { GivenValues } from "./given_values.ts";
import { matchValues } from "./match_values.ts";
import type { SqlText } from "./read_text.ts";
import { type Item, type Piece, primitiveOf } from "./value.ts";

export interface BoundText {
  /** It has marks where it is not known. */
  rendered: RenderedSql;
  /** Where the values and the placeholders do not pair. */
  faults: { message: string; place: Place }[];
  /** Something in it only stands for what is there, so only a missing name is surely an error. */
  isGuess: boolean;
  /** What a filter writes into the SQL as it is. */
  inserted: Piece[];
}

/** After these, a list of any length makes the same statement. */
const TAKES_LIST = /\b(?:in\s*\(|array\s*\[|values)\s*$/i;
const TAKES_PARAMETERS =
  /^(?:\(|select|insert|update|delete|with|merge|values|call)$/i;
/** No statement has more. */
const MOST_PARAMETERS = 65_535;

/** Whether some SQL could take an object of values. */
export function takesNames(
  sql: string,
  shape: CallShape,
  dialect: Dialect,
): boolean {
  return DIALECTS[dialect].hasNamedParameters && !shape.syntax
    ? nativePlaceholders(sql, dialect).some(({ text }) => text !== "?")
    : namedSyntax(sql, shape, dialect) !== undefined;
}

/** A function that is not known may be any library's, if the SQL has names that the database would refuse. */
function namedSyntax(
  sql: string,
  { syntax, values }: CallShape,
  dialect: Dialect,
): PlaceholderSyntax | undefined {
  const mayBeAny = !syntax && !values && !DIALECTS[dialect].hasNamedParameters;
  const code = !mayBeAny ? sql : tokenize(sql, dialect)
    .map(({ kind, text }) => /^(?:string|comment)$/.test(kind) ? " " : text)
    .join("").replace(/\[[^\]]*:[^\]]*\]/g, "");
  const all: PlaceholderSyntax[] = mayBeAny
    ? ["pg-promise", "knex", "$name"]
    : [];
  return (syntax ? [syntax] : all).find((it) =>
    libraryPlaceholders(code, it, true)!.some(({ name }) =>
      /^\D/.test(name ?? "")
    )
  );
}

export function bindText(
  { pieces, code }: SqlText,
  given: GivenValues | undefined,
  shape: CallShape,
  binding: Binding,
  dialect: Dialect,
): BoundText {
  const written = renderSql(pieces, dialect);
  const { sql } = written;
  const named = (given ? given.named : true) &&
    namedSyntax(sql, shape, dialect);
  const hasFilter = !shape.values &&
    /\$\d+:(?:name|alias|raw|value|csv|list|json)\b/.test(sql);
  const syntax = named || shape.syntax ||
    (hasFilter ? "pg-promise" : undefined);
  const tokens = syntax || sql.includes(UNKNOWN_NUMBER)
    ? tokenize(sql, dialect)
    : [];
  const isQuoted = (at: number): boolean =>
    /^(?:string|comment|quoted name)$/.test(
      tokens.find(({ end }) => end > at)!.kind,
    );
  // With no values, a library leaves what is in strings as it is.
  const isBare = given && !given.named && !given.isOpen &&
    given.list.length === 0;
  const replaced = syntax && libraryPlaceholders(sql, syntax, !!named)
    ?.filter(({ start }) => !isBare || !isQuoted(start));
  const placeholders = replaced ?? nativePlaceholders(sql, dialect);

  const starts = startsOf(pieces);
  const repeats = starts.filter((_, at) =>
    pieces[at].kind === "text" && pieces[at].repeats
  );
  const unknown = sql.indexOf(UNKNOWN_TEXT);
  const variesFrom = Math.min(...repeats, unknown < 0 ? Infinity : unknown);
  const { items = [], faults = [] } = given
    ? matchValues(placeholders, given, {
      binding,
      syntax: replaced ? syntax : undefined,
      variesFrom,
    })
    : {};

  const inserted: Piece[] = [];
  const parts: ValuePart[] = [];
  const renumbers = replaced !== undefined ||
    (DIALECTS[dialect].hasTypedParameters &&
      placeholders.some(({ index }) => index === undefined));
  const numbers = new Map<number, number>();
  const edits = placeholders.flatMap((it, at): Edit[] => {
    const { start, end, as } = it;
    const item = items[at];
    const isText = as === "name" || as === "text" || as === "escaped text";
    if (isText && item) {
      const value = code.path.closed(() => item.value());
      const known = value && primitiveOf(value)?.value;
      if (as === "text" && value) {
        inserted.push(
          ...code.path.closed(() => code.pieces(value, item.place)) ?? [],
        );
      }
      if (
        typeof known === "string" && /^[\w ]+$/.test(known) &&
        !/\bas\b/i.test(known)
      ) {
        return [{
          start,
          end,
          text: as === "name" && !it.text.includes("alias")
            ? quoteIdentifier(known)
            : known,
        }];
      }
    }
    const isLiteral = syntax === "pg-promise";
    if (
      isText || (replaced && isQuoted(start)) ||
      (isLiteral && !TAKES_PARAMETERS.test(tokens.find(isSignificant)!.text)) ||
      (syntax === "knex" && item && mayBeKnexSql(item, code.workspace))
    ) return [{ start, end, text: UNKNOWN_TEXT }];

    let index = it.index;
    if (renumbers) {
      index =
        (replaced || index === undefined ? undefined : numbers.get(index)) ??
          parts.length;
      if (it.index !== undefined) numbers.set(it.index, index);
    }
    if (index === undefined) {
      return it.text[0] === "?" ? [{ start, end, text: "?" }] : [];
    }
    if (index < 0 || index >= MOST_PARAMETERS) return [];
    const isOwn = item && !as;
    parts[index] ??= {
      kind: "value",
      // The checker cannot narrow a union that has a member which it could not resolve.
      type: isOwn && !alternatives(item.type()).some(({ kind }) =>
          kind === "unresolved"
        )
        ? item.type()
        : UNRESOLVED,
      place: item?.place ?? placeOfSpan(written, start, end),
      written: it.text,
      ...isLiteral && { sent: "literal" },
      ...isOwn && isJsonText(item.node, code.workspace, new Map()) &&
        { isJsonText: true },
    };
    return renumbers
      ? [{ start, end, text: placeholder(dialect, index + 1) }]
      : [];
  });
  for (
    const { index } of syntax === "knex" ? sql.matchAll(/\\(?=[?:])/g) : []
  ) {
    edits.push({ start: index, end: index + 1, text: "" });
  }
  // A number in a name could make any name.
  const numberTokens = tokens.filter(({ text, start }) =>
    text.includes(UNKNOWN_NUMBER) &&
    !placeholders.some((it) => it.start <= start && start < it.end)
  );
  for (const { kind, text, start, end } of numberTokens) {
    if (text !== UNKNOWN_NUMBER && /^(?:word|quoted name)$/.test(kind)) {
      edits.push({ start, end, text: UNKNOWN_TEXT });
    }
  }

  const rendered = edits.length > 0
    ? replaceSpans(written, edits.sort((a, b) => a.start - b.start))
    : written;
  rendered.sql = rendered.sql.replaceAll(UNKNOWN_NUMBER, "1");
  rendered.values = valueSegments(rendered, parts);
  const lists = placeholders.filter(({ as }) => as === "list").map((
    { start },
  ) => start);
  return {
    rendered,
    faults: faults.map(({ message, at }) => ({
      message,
      place: "text" in at ? placeOfSpan(written, at.start, at.end) : at,
    })),
    isGuess:
      [...repeats, ...lists].some((at) => !TAKES_LIST.test(sql.slice(0, at))) ||
      numberTokens.some(({ kind }) => kind === "string"),
    inserted,
  };
}

/** Where each piece starts in the rendered SQL. */
function startsOf(pieces: Piece[]): number[] {
  let end = 0;
  return pieces.map((piece) => {
    const start = end;
    end += piece.kind === "text" ? piece.sql.length : 1;
    return start;
  });
}

/** Each parameter's first placeholder. A number that the SQL skips has none. */
function valueSegments(
  rendered: RenderedSql,
  parts: ValuePart[],
): RenderedSql["values"] {
  const first = new Map<number | undefined, WrittenPlaceholder>(
    nativePlaceholders(rendered.sql, rendered.dialect).toReversed()
      .map((it) => [it.index, it]),
  );
  const some = parts.find(Boolean)!;
  return Array.from(parts, (part, index) => {
    const { start = 0, end = 0 } = first.get(index) ?? {};
    return {
      start,
      end,
      part: part ?? { kind: "value", type: UNRESOLVED, place: some.place },
    };
  });
}

/** Knex writes a builder, or another `raw`, into the SQL. */
function mayBeKnexSql(
  { node, type }: Item,
  workspace: SqlText["code"]["workspace"],
): boolean {
  const origin = originOf(node, workspace);
  return (typeof origin === "string" && origin.startsWith("knex:")) ||
    alternatives(type()).some((it) =>
      it.kind === "object" && it.fields().has("toSQL")
    );
}
