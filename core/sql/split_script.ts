import { type Dialect, DIALECTS } from "./dialect.ts";
import type { Statement } from "./split_statements.ts";
import { StatementEnd } from "./statement_end.ts";
import { isSignificant, readToken, type Token } from "./tokenize.ts";

/** One piece of a file written for `psql`, the `sqlite3` shell or a migration tool. */
export interface ScriptPart extends Statement {
  /** A `command` is a line for the shell (`\connect`, `.mode`); a `marker` is a tool's comment. */
  kind: "statement" | "command" | "marker";
  /** The rows that follow `COPY … FROM stdin`. */
  copyData?: string;
}

const REST_OF_LINE = /[^\r\n]*/y;
const LINE_END = /\r\n?|\n|/y;
const END_OF_COPY = /(?<![^\r\n])\\\.[ \t]*(?![^\r\n])/g;
/** psql's commands that send the statement before them, as a semicolon does. */
const SENDS = /^\\g(?:x|set|exec|desc)?\b/;

/**
 * Splits a script. A comment that `isMarker` accepts ends the statement before it, even without a
 * semicolon. So does `delimiter`, a sticky pattern, outside strings and comments.
 */
export function splitScript(
  sql: string,
  dialect: Dialect,
  isMarker: (comment: string) => boolean = () => false,
  delimiter?: RegExp,
): ScriptPart[] {
  const parts: ScriptPart[] = [];
  let ending = new StatementEnd(dialect);
  let [start, end, at] = [-1, -1, 0];

  const push = (kind: ScriptPart["kind"], start: number, end: number): void => {
    const part: ScriptPart = { kind, text: sql.slice(start, end), start, end };
    parts.push(part);
    if (DIALECTS[dialect].hasCopy && copiesFromStdin(part.text)) {
      const first = skip(LINE_END, sql, skip(REST_OF_LINE, sql, at));
      END_OF_COPY.lastIndex = first;
      const last = END_OF_COPY.exec(sql);
      part.copyData = sql.slice(first, last?.index);
      at = last ? END_OF_COPY.lastIndex : sql.length;
    }
  };
  const finish = (): void => {
    if (start < 0) return;
    push("statement", start, end);
    start = -1;
    ending = new StatementEnd(dialect);
  };

  while (at < sql.length) {
    if (delimiter && matchesAt(delimiter, sql, at)) {
      at = delimiter.lastIndex;
      finish();
      continue;
    }
    const token = readToken(sql, at, dialect);
    at = token.end;
    if (token.kind === "comment" && isMarker(token.text)) {
      finish();
      push("marker", token.start, token.end);
    } else if (!isSignificant(token)) {
      continue;
    } else if (startsCommand(token, dialect, start >= 0, sql)) {
      const lineEnd = at = skip(REST_OF_LINE, sql, at);
      finish();
      push("command", token.start, lineEnd);
    } else if (ending.isAt(token)) {
      finish();
    } else {
      if (start < 0) start = token.start;
      end = token.end;
    }
  }
  finish();
  return parts;
}

function startsCommand(
  token: Token,
  dialect: Dialect,
  inStatement: boolean,
  sql: string,
): boolean {
  if (token.text !== DIALECTS[dialect].shellSign) return false;
  const opening = sql.slice(token.start, token.start + 8);
  return inStatement ? SENDS.test(opening) : /^.[a-z!]/i.test(opening);
}

function copiesFromStdin(text: string): boolean {
  if (!/^\\?copy\b/i.test(text)) return false;
  let [previous, brackets] = ["", 0];
  for (let at = 0; at < text.length;) {
    const token = readToken(text, at, "postgres");
    at = token.end;
    if (!isSignificant(token)) continue;
    const word = token.text.toLowerCase();
    if (word === "stdin" && previous === "from" && brackets === 0) return true;
    if (word === "(") brackets++;
    if (word === ")") brackets--;
    previous = word;
  }
  return false;
}

function matchesAt(pattern: RegExp, sql: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(sql) && pattern.lastIndex > at;
}

function skip(pattern: RegExp, sql: string, from: number): number {
  matchesAt(pattern, sql, from);
  return pattern.lastIndex;
}
