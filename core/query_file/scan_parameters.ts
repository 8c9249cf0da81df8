import type { Dialect } from "../sql/dialect.ts";
import { INVISIBLE } from "../sql/invisible_character.ts";
import { isSignificant, readToken, type Token } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";

/** A significant token, or a whole `:name`, `:name.field` or `:name?`. */
export type Item = Token | ParameterToken;

export interface ParameterToken extends Span {
  kind: "parameter";
  text: string;
  path: string[];
  nullable: boolean;
}

/** Postgres's functions in whose arguments a colon joins a key to its value. */
const KEYED_CALLS = new Set(["json_object", "json_objectagg"]);

/** The words after which an operand is still to come. Any other word is itself an operand. */
const BEFORE_OPERAND = new Set(
  `and between case else escape from ilike key like not or select then to value when where zone`
    .split(" "),
);

/** Reads a statement's tokens, and tells its parameters from casts, slices and keys. */
export function scanParameters(
  text: string,
  { start, end }: Span,
  dialect: Dialect,
): Item[] {
  const items: Item[] = [];
  // For each open bracket, whether a colon after an operand is SQL's own.
  const colonIsSql: boolean[] = [];
  for (let at = start; at < end;) {
    let item: Item = readToken(text, at, dialect);
    at = item.end;
    if (!isSignificant(item)) continue;
    const previous = items.at(-1);
    if (item.text === ":" && !(colonIsSql.at(-1) && endsOperand(previous))) {
      item = readParameter(text, item.start, dialect) ?? item;
      at = item.end;
    } else if (item.text === "[" || item.text === "(") {
      colonIsSql.push(item.text === "[" || KEYED_CALLS.has(wordOf(previous)));
    } else if (item.text === "]" || item.text === ")") colonIsSql.pop();
    items.push(item);
  }
  return items;
}

/** A keyword or unquoted name in lower case, or punctuation. Empty for anything else. */
export function wordOf(item: Item | undefined): string {
  if (item?.kind === "word") return item.text.toLowerCase();
  return item?.kind === "punctuation" ? item.text : "";
}

function endsOperand(item: Item | undefined): boolean {
  if (!item || item.kind === "operator") return false;
  return item.kind === "punctuation"
    ? item.text === ")" || item.text === "]"
    : !BEFORE_OPERAND.has(wordOf(item));
}

function readParameter(
  text: string,
  start: number,
  dialect: Dialect,
): ParameterToken | undefined {
  const path: string[] = [];
  let end = start;
  while (end + 1 < text.length && (end === start || text[end] === ".")) {
    const name = readToken(text, end + 1, dialect);
    if (name.kind !== "word") break;
    // An invisible character stays in the SQL, where it is named, and does not join two words in a key.
    const [visible] = name.text.split(INVISIBLE);
    if (!visible) break;
    path.push(visible);
    end = name.start + visible.length;
  }
  if (path.length === 0) return undefined;
  // Postgres's `?`, `?|` and `?&` are operators, which an operand follows.
  const nullable = /^\?(?![\w'":&]|\|(?!\|))|^\?::/.test(
    text.slice(end, end + 3),
  );
  if (nullable) end++;
  return {
    kind: "parameter",
    text: text.slice(start, end),
    start,
    end,
    path,
    nullable,
  };
}
