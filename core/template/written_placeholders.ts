import { type Dialect, DIALECTS } from "../sql/dialect.ts";
import { tokenize } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";
import { UNKNOWN_NUMBER, UNKNOWN_TEXT } from "./render_sql.ts";

/** How a library that replaces placeholders itself, before the database sees them, spells them. */
export type PlaceholderSyntax = "pg-promise" | "knex" | "$name";

/** A placeholder in SQL that is sent as text. */
export interface WrittenPlaceholder extends Span {
  text: string;
  /** Which of the values, from 0. Absent if only a name, or the running code, can say. */
  index?: number;
  /** Without its sign. */
  name?: string;
  /** The library writes the value into the SQL as this, and not as one value. */
  as?: "name" | "text" | "escaped text" | "list" | "json";
}

const UNKNOWN = `${UNKNOWN_TEXT}${UNKNOWN_NUMBER}`;
const COMPUTED = new RegExp(`^[$?@:].*[${UNKNOWN}]`);

/** The placeholders that the database itself reads, numbered as it does. */
export function nativePlaceholders(
  sql: string,
  dialect: Dialect,
): WrittenPlaceholder[] {
  if (!/[$?@:]/.test(sql)) return [];
  const { hasNamedParameters, placeholderSign } = DIALECTS[dialect];
  const indexes = new Map<string, number>();
  let count = 0;
  return tokenize(sql, dialect).flatMap((token, at, tokens) => {
    const next = tokens[at + 1];
    const isJoined = next?.kind === "word" &&
      (token.text === ":"
        ? hasNamedParameters
        : token.text === placeholderSign && UNKNOWN.includes(next.text));
    if (!isJoined && token.kind !== "placeholder") return [];
    const { start } = token;
    const { end } = isJoined ? next : token;
    const text = sql.slice(start, end);
    if (COMPUTED.test(text)) return [{ start, end, text }];

    const isNumbered = text[0] === placeholderSign && text.length > 1;
    const index = isNumbered
      ? Number(text.slice(1)) - 1
      : indexes.get(text) ?? count;
    count = Math.max(count, index + 1);
    if (isNumbered || text === "?") return [{ start, end, text, index }];
    indexes.set(text, index);
    return [{ start, end, text, index, name: text.slice(1) }];
  });
}

const FILTERS: Record<string, WrittenPlaceholder["as"]> = {
  "~": "name",
  ":name": "name",
  ":alias": "name",
  "^": "text",
  ":raw": "text",
  "#": "escaped text",
  ":value": "escaped text",
  ":csv": "list",
  ":list": "list",
  ":json": "json",
};
const FILTER = String.raw`([~^#]|:(?:name|alias|raw|value|csv|list|json))?`;

/** For each syntax, the placeholders that take a list's values, and those that take an object's. The groups are the key and any filter. */
const PATTERNS: Record<PlaceholderSyntax, [RegExp | undefined, RegExp]> = {
  "pg-promise": [
    new RegExp(String.raw`\$([1-9]\d*|[${UNKNOWN}])${FILTER}`, "g"),
    new RegExp(
      String.raw`\$[{(<[/]\s*([\w$.${UNKNOWN}]+)${FILTER}\s*[})>\]/]`,
      "g",
    ),
  ],
  "knex": [
    /(?<!\\)\?()(\?)?/g,
    new RegExp(
      String.raw`(?<![\\:]):([a-z_][\w${UNKNOWN}]*)(:(?!:[^:]))?`,
      "gi",
    ),
  ],
  "$name": [undefined, new RegExp(String.raw`\$([\w${UNKNOWN}]+)`, "g")],
};

/**
 * The placeholders that a library replaces, given an object (`byName`) or a list. It looks inside SQL's
 * strings too. There is no answer where it leaves them to the database.
 */
export function libraryPlaceholders(
  sql: string,
  syntax: PlaceholderSyntax,
  byName: boolean,
): WrittenPlaceholder[] | undefined {
  const pattern = PATTERNS[syntax][Number(byName)];
  return pattern && [...sql.matchAll(pattern)].map((match, at) => {
    const [text, key, filter] = match;
    const as = filter ? FILTERS[filter] ?? "name" : undefined;
    const span = { start: match.index, end: match.index + text.length };
    if (COMPUTED.test(text)) return { ...span, text, as };
    return byName
      ? { ...span, text, as, name: key }
      : { ...span, text, as, index: key ? Number(key) - 1 : at };
  });
}
