// From SQL as the code writes it, to SQL as the database gets it.
import {
  type Dialect,
  DIALECTS,
  isSignificant,
  placeholder,
  tokenize,
} from "@safeql/core/internal/sql";
import {
  alternatives,
  nativePlaceholders,
  type Place,
  placeOfSpan,
  type RenderedSql,
  renderSql,
  replaceSpans,
  UNKNOWN_NUMBER,
  UNKNOWN_TEXT,
  UNRESOLVED,
  valueKind,
  type ValuePart,
  type WrittenPlaceholder,
} from "@safeql/core/internal/template";
import type { Edit } from "@safeql/core/internal/text";
import type { Binding } from "@safeql/core/internal/types";
import { isJsonText } from "../follow/json_text.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { CallShape } from "./call_shape.ts";
import { filteredText, mayBeSql } from "./filtered_text.ts";
import type { GivenValues } from "./given_values.ts";
import { matchValues } from "./match_values.ts";
import { replacedPlaceholders } from "./placeholder_syntax.ts";
import type { SqlText } from "./read_text.ts";
import type { Piece } from "./value.ts";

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
/** In these, `$1` is a parameter of what they make, and takes no value now. */
const DECLARES_PARAMETERS =
  /(?:^|;)\s*(?:prepare|create\s+(?:or\s+replace\s+)?(?:function|procedure))\s/i;
/** No statement has more. */
const MOST_PARAMETERS = 65_535;

export function bindText(
  { pieces, code }: SqlText,
  given: GivenValues | undefined,
  shape: CallShape,
  binding: Binding,
  dialect: Dialect,
): BoundText {
  const written = renderSql(pieces, dialect);
  const { sql } = written;
  const { syntax, replaced } = replacedPlaceholders(sql, given, shape, dialect);
  const tokens = syntax === "pg-promise" || sql.includes(UNKNOWN_NUMBER)
    ? tokenize(sql, dialect)
    : [];
  const placeholders =
    DECLARES_PARAMETERS.test(sql) && !given?.list.length && !given?.named
      ? []
      : replaced ?? nativePlaceholders(sql, dialect);

  const starts = startsOf(pieces);
  const repeats = starts.filter((_, at) =>
    pieces[at].kind === "text" && pieces[at].repeats
  );
  const unknown = sql.indexOf(UNKNOWN_TEXT);
  const variesFrom = Math.min(...repeats, unknown < 0 ? Infinity : unknown);
  const { items = [], faults = [] } = given
    ? matchValues(placeholders, given, {
      binding,
      takesOtherKeys: () => allowsUnknownKeys(code.workspace),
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
      if (as === "text" && value) {
        inserted.push(
          ...code.path.closed(() => code.pieces(value, item.place)) ?? [],
        );
      }
      const text = value &&
        code.path.closed(() => filteredText(value, it, syntax));
      if (text !== undefined) return [{ start, end, text }];
    }
    const isLiteral = syntax === "pg-promise";
    if (
      isText || replaced?.[at].isQuoted ||
      (isLiteral && !TAKES_PARAMETERS.test(tokens.find(isSignificant)!.text)) ||
      (item && mayBeSql(item, syntax, code.workspace))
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
    // pg-promise calls a function for its value.
    const isOwn = item && !as &&
      !(isLiteral &&
        alternatives(item.type()).some((it) => valueKind(it) === "function"));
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

/** `node:sqlite` has an option for this, which may be set wherever a database is opened. */
function allowsUnknownKeys(workspace: Workspace): boolean {
  return [workspace.file.text, ...workspace.sourceTexts().values()]
    .some((text) => /\ballowUnknownNamedParameters\s*:\s*true\b/.test(text));
}
