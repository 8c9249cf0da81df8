import { words } from "./brackets.ts";
import type { Piece } from "./read_pieces.ts";

/** Keywords that an operand follows. Unlike a function's name, they stand apart from a bracket. */
const BEFORE_OPERAND = words(`
  and as between by case check default distinct else except exists filter from having in intersect
  join lateral limit not offset on or over returning select set then union using values when where
`);

/** Any other operator keeps the spacing that it has, since it may be some tool's placeholder. */
const BINARY = words(
  "= == <> != < <= > >= + - * / || -> ->> #> #>> @> <@ && @@ => := << >>",
);

const NO_SPACE_BEFORE = words(", ; ) ] ::");
const NO_SPACE_AFTER = words("( [ ::");

/** Whether a space stands between a piece and the one before it, when they share a line. */
export function hasSpaceBefore(pieces: Piece[], index: number): boolean {
  const [left, right] = [pieces[index - 1], pieces[index]];
  if (right.comments.length > 0) return !NO_SPACE_BEFORE.has(right.word);
  if (NO_SPACE_BEFORE.has(right.word) || NO_SPACE_AFTER.has(left.word)) {
    return false;
  }
  const isWritten = right.space !== "";
  if (left.word === "." || right.word === ".") return isWritten;
  return isWritten || left.word === "," || left.word === ";" ||
    isBinary(pieces, index - 1) || isBinary(pieces, index) ||
    BEFORE_OPERAND.has(left.word) ||
    (left.word === ")" && right.kind === "word");
}

/** Whether a piece can be the end of a value. */
export function endsOperand(piece: Piece | undefined): boolean {
  if (!piece || piece.kind === "operator") return false;
  return piece.kind === "punctuation"
    ? piece.word === ")" || piece.word === "]"
    : !BEFORE_OPERAND.has(piece.word);
}

function isBinary(pieces: Piece[], index: number): boolean {
  const { kind, text, space } = pieces[index];
  if (kind !== "operator" || !BINARY.has(text)) return false;
  if (text !== "-" && text !== "+") return true;
  // `minvalue -1` reads like a subtraction, but for its spacing.
  const isSign = space !== "" && pieces[index + 1]?.space === "";
  return !isSign && endsOperand(pieces[index - 1]);
}
