import { type Dialect, DIALECTS, type DialectTraits } from "./dialect.ts";

export type TokenKind =
  | "space"
  | "comment"
  /** A keyword or an unquoted name. */
  | "word"
  | "quoted name"
  /** With any prefix (`E'…'`, `x'…'`), or dollar-quoted. */
  | "string"
  | "number"
  /** `$1`; in SQLite also `?`, `?1`, `@a` and `$a`. A `:name` is a `:` and a word. */
  | "placeholder"
  | "operator"
  /** One of `( ) [ ] , ; . :`, `::`, or a character that SQL has no use for. */
  | "punctuation";

export interface Token {
  kind: TokenKind;
  text: string;
  /** In UTF-16 units. */
  start: number;
  end: number;
}

/** Splits any text into tokens that join back to it. An unclosed string or comment runs to the end. */
export function tokenize(sql: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < sql.length; at = tokens[tokens.length - 1].end) {
    tokens.push(readToken(sql, at, dialect));
  }
  return tokens;
}

/** Whether a token means anything: it is neither space nor a comment. */
export function isSignificant(token: Token): boolean {
  return token.kind !== "space" && token.kind !== "comment";
}

/** The token that starts at `start`, which must be inside the text. */
export function readToken(sql: string, start: number, dialect: Dialect): Token {
  const [kind, end] = scan(sql, start, DIALECTS[dialect].tokens);
  return { kind, text: sql.slice(start, end), start, end };
}

const SPACE = /[ \t\n\r\f\v]+/y;
const WORD = /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*/y;
const NUMBER =
  /0[xX][\da-fA-F_]+|0[oObB][\d_]+|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?/y;

function scan(
  sql: string,
  at: number,
  rules: DialectTraits["tokens"],
): [TokenKind, number] {
  let end = 0;
  const matches = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    end = pattern.test(sql) ? pattern.lastIndex : at;
    return end > at;
  };
  if (matches(SPACE)) return ["space", end];
  if (matches(rules.lineComment)) return ["comment", end];
  if (sql.startsWith("/*", at)) {
    return ["comment", blockCommentEnd(sql, at, rules.nestsComments)];
  }

  matches(rules.quotePrefix);
  const quote = sql[end];
  if (quote === "'") {
    return ["string", quotedEnd(sql, end, end > at && "eE".includes(sql[at]))];
  }
  if (rules.nameQuotes.includes(quote)) {
    return [
      "quoted name",
      quote === "[" ? after(sql, "]", at) : quotedEnd(sql, end, false),
    ];
  }

  if (matches(WORD)) return ["word", end];
  if (matches(NUMBER)) return ["number", end];
  if (matches(rules.placeholder)) return ["placeholder", end];
  if (rules.dollarQuote && matches(rules.dollarQuote)) {
    return ["string", after(sql, sql.slice(at, end), end)];
  }
  if (matches(rules.operator)) {
    const standard = rules.mayEndInSign?.test(sql.slice(at, end)) === false;
    while (standard && end > at + 1 && "+-".includes(sql[end - 1])) end--;
    return ["operator", end];
  }
  return ["punctuation", at + (sql.startsWith("::", at) ? 2 : 1)];
}

function after(sql: string, closer: string, from: number): number {
  const found = sql.indexOf(closer, from);
  return found < 0 ? sql.length : found + closer.length;
}

function quotedEnd(
  sql: string,
  open: number,
  backslashEscapes: boolean,
): number {
  const quote = sql[open];
  for (let at = open + 1; at < sql.length; at++) {
    if (backslashEscapes && sql[at] === "\\") at++;
    else if (sql[at] === quote && sql[++at] !== quote) return at;
  }
  return sql.length;
}

function blockCommentEnd(sql: string, open: number, nests?: boolean): number {
  let depth = 1;
  for (let at = open + 2; at < sql.length; at++) {
    if (sql.startsWith("*/", at)) {
      if (--depth === 0) return at + 2;
      at++;
    } else if (nests && sql.startsWith("/*", at)) {
      depth++;
      at++;
    }
  }
  return sql.length;
}
