import { scanParameters } from "../query_file/scan_parameters.ts";
import type { Dialect } from "../sql/dialect.ts";
import { StatementEnd } from "../sql/statement_end.ts";
import { readToken, type TokenKind } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";

/** What stands for an interpolation. SQL reads it as a letter. */
export const HOLE = "\ue000";

/** What the formatter moves as one: a token, a whole `:name.field?`, or a stretch kept as written. */
export interface Piece extends Span {
  kind: TokenKind | "verbatim";
  text: string;
  /** Punctuation, or a word in lower case if it could be a keyword. Otherwise empty. */
  word: string;
  /** The comments between the piece before and this one. */
  comments: Comment[];
  /** The white space just before it. */
  space: string;
  /** Whether its meaning depends on a line break before it. */
  startsLine?: boolean;
}

export interface Comment extends Span {
  text: string;
  /** The white space just before it. */
  space: string;
}

export interface Script {
  /** Each with its semicolon, if it has one. */
  statements: Piece[][];
  /** The comments after the last statement. */
  comments: Comment[];
}

/** A longer statement is data, which nobody reads. */
const MAX_TOKENS = 20_000;

/** Comments that start a new statement even where the last one has no semicolon. */
const SECTION =
  /(?:^--|[\s*])@name\b|^--\s*(?:\+goose|\+migrate|migrate:)|^--> *statement-breakpoint/;

/** Signs that make the word right after them some tool's variable, whose case counts. */
const SIGIL = /[@$%#&]/;

/** Reads SQL into statements. Gives nothing for text that is unfinished, too long or not all SQL. */
export function readPieces(sql: string, dialect: Dialect): Script | undefined {
  const statements: Piece[][] = [];
  let statement: Piece[] | undefined;
  let ending = new StatementEnd(dialect);
  let comments: Comment[] = [];
  let space = "";
  // An unclosed string or comment takes in the added line end.
  const text = `${sql}\n`;
  for (let at = 0; at < sql.length;) {
    let token = readToken(text, at, dialect);
    if (token.text === ":") {
      const [item] = scanParameters(text, token, dialect);
      if (item.kind === "parameter") token = { ...item, kind: "placeholder" };
    }
    const { kind, start, end } = token;
    at = end;
    if (kind === "space") {
      space = token.text;
      continue;
    }
    if (end > sql.length) return undefined;
    if (kind === "comment") {
      comments.push({ text: token.text, start, end, space });
      if (SECTION.test(token.text)) statement = undefined;
    } else {
      if (!statement) {
        statements.push(statement = []);
        ending = new StatementEnd(dialect);
      }
      const piece: Piece = { ...token, word: "", comments, space };
      classify(piece, statement.at(-1), text);
      if (statement.push(piece) > MAX_TOKENS) return undefined;
      comments = [];
      if (ending.isAt(token)) statement = undefined;
    }
    space = "";
  }
  return statements.some(isForeign) ? undefined : { statements, comments };
}

function classify(
  piece: Piece,
  previous: Piece | undefined,
  sql: string,
): void {
  const { kind, text, start } = piece;
  if (kind === "punctuation") piece.word = text;
  else if (kind === "word") {
    if (text.includes(HOLE) || SIGIL.test(sql[start - 1] ?? "")) {
      piece.kind = "verbatim";
    } else if (previous?.text !== ".") piece.word = text.toLowerCase();
  } else if (kind === "string" && previous?.kind === "string") {
    // Postgres joins two strings if a line ends between them.
    piece.startsLine = /[\r\n]/.test(sql.slice(previous.end, start));
  }
}

/** A shell's command, the rows of a COPY, or a template language. A backslash may escape a script's backtick. */
function isForeign(statement: Piece[]): boolean {
  const verb = statement[0].word;
  return verb === "." ||
    statement.some(({ word }, index) =>
      word === "{" || (word === "stdin" && verb === "copy") ||
      (word === "\\" && statement[index + 1]?.text[0] !== "`")
    );
}
