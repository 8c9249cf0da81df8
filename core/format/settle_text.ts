import { type Dialect, DIALECTS } from "../sql/dialect.ts";
import { nest, type Nested } from "./brackets.ts";
import { type Comment, type Piece, readPieces } from "./read_pieces.ts";
import { sqliteKeys, type WrittenKeys } from "./sqlite_keys.ts";

export interface SqlContext {
  dialect: Dialect;
  /** Whether the SQL may be interpolated in another query. */
  isSubquery?: boolean;
}

/** SQL whose pieces have their final text, so that only the space between them is left to choose. */
export interface SettledScript {
  statements: Nested[];
  comments: Comment[];
}

/** Lowers the case of what may be lowered, and joins what must stay as written into single pieces. */
export function settleText(
  sql: string,
  { dialect, isSubquery = false }: SqlContext,
): SettledScript | undefined {
  const script = readPieces(sql, dialect);
  if (!script) return undefined;
  const statements: Nested[] = [];
  for (const pieces of script.statements) {
    const written = nest(pieces);
    if (!written) return undefined;
    const keys = DIALECTS[dialect].namesColumnsByText
      ? sqliteKeys(written, isSubquery)
      : routineBody(pieces);
    lowerCase(pieces, keys.names);
    const closing = pieces === script.statements.at(-1) ? script.comments : [];
    const settled = nest(joinExpressions(sql, pieces, keys, closing));
    if (!settled) return undefined;
    statements.push(settled);
  }
  return { statements, comments: script.comments };
}

/** Whether two texts have the same tokens, comments and result keys. */
export function meansTheSame(
  before: string,
  after: string,
  context: SqlContext,
): boolean {
  const [a, b] = [before, after].map((sql) => {
    const script = settleText(sql, context);
    return script && JSON.stringify([
      script.statements.map(({ pieces }) =>
        pieces.map(({ comments, text, startsLine }) => [
          comments.map(({ text }) => text),
          text,
          startsLine,
        ])
      ),
      script.comments.map(({ text }) => text),
    ]);
  });
  return a !== undefined && a === b;
}

/** A `BEGIN ATOMIC` body stays as written, as a quoted one does. */
function routineBody(pieces: Piece[]): WrittenKeys {
  const start = pieces.findIndex(({ word }, index) =>
    word === "begin" && pieces[index + 1]?.word === "atomic"
  );
  const end = pieces.findLastIndex(({ word }) => word === "end") + 1;
  return {
    names: new Set(),
    expressions: new Map(start > 0 && end > start ? [[start, end]] : []),
  };
}

function lowerCase(pieces: Piece[], names: Set<number>): void {
  // Other mentions of a kept name, as in ORDER BY, go on matching it.
  const kept = new Set([...names].map((index) => pieces[index]?.text));
  for (const piece of pieces) {
    // Both databases fold ASCII letters only.
    if (
      piece.kind === "word" && /^[\w$]+$/.test(piece.text) &&
      !kept.has(piece.text)
    ) piece.text = piece.text.toLowerCase();
  }
}

/** SQLite's key for an expression runs up to the next token, so it takes in the comments there. */
function joinExpressions(
  sql: string,
  pieces: Piece[],
  { expressions }: WrittenKeys,
  closing: Comment[],
): Piece[] {
  const joined: Piece[] = [];
  for (let at = 0; at < pieces.length;) {
    const first = pieces[at];
    const after = expressions.get(at);
    at = after ?? at + 1;
    if (after === undefined) {
      joined.push(first);
      continue;
    }
    const next = pieces.at(after);
    const comment = (next?.comments ?? closing).splice(0).at(-1);
    if (next && comment?.text.startsWith("--")) next.startsLine = true;
    const { end } = comment ?? pieces[after - 1];
    const text = sql.slice(first.start, end);
    joined.push({ ...first, kind: "verbatim", word: "", text, end });
  }
  return joined;
}
