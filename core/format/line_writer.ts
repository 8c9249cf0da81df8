import type { Comment, Piece } from "./read_pieces.ts";

export interface LineStyle {
  /** What every line but the first starts with. It does not count towards the width. */
  margin: string;
  /** One level of indentation. */
  indent: string;
  lineEnd: string;
}

/** Writes pieces into lines. A comment stays at the end of its line, or on a line of its own. */
export class LineWriter {
  text = "";
  column = 0;
  readonly #style: LineStyle;
  #depth = 0;
  #breakWanted = false;

  constructor(style: LineStyle) {
    this.#style = style;
  }

  /** Starts a line at this depth, once any comments that end the present line are written. */
  breakLine(depth: number): void {
    this.#depth = depth;
    this.#breakWanted = true;
  }

  /** Where the next piece would start, but for a space. */
  get nextColumn(): number {
    return this.#breakWanted ? this.#depth * 2 : this.column;
  }

  /** `keepsBlankLines` suits the start of a statement. */
  write(piece: Piece, spaced: boolean, keepsBlankLines: boolean): void {
    // A line that only a comment breaks goes on one level deeper.
    const depth = this.#depth + (this.#breakWanted ? 0 : 1);
    this.writeComments(piece.comments, depth, keepsBlankLines);
    const followsOwnLine = piece.comments.some(startsLine) ||
      (piece.comments.length > 0 && piece.comments[0].start === 0);
    const isBroken = followsOwnLine
      ? startsLine(piece)
      : this.#breakWanted || piece.startsLine ||
        piece.comments.at(-1)?.text.startsWith("--");
    if (isBroken) this.#newLine(depth, keepsBlankLines ? piece.space : "");
    else if (spaced || followsOwnLine) this.#append(" ");
    this.#append(piece.text);
    this.#breakWanted = false;
  }

  writeComments(
    comments: Comment[],
    depth: number,
    keepsBlankLines: boolean,
  ): void {
    for (const comment of comments) {
      if (startsLine(comment)) {
        this.#newLine(depth, keepsBlankLines ? comment.space : "");
      } // Drizzle writes its marker right after the semicolon.
      else if (comment.space || !comment.text.startsWith("-->")) {
        this.#append(" ");
      }
      this.#append(comment.text);
    }
  }

  #newLine(depth: number, written: string): void {
    if (this.text === "") return;
    const { margin, indent, lineEnd } = this.#style;
    const isBlank = written.indexOf("\n") !== written.lastIndexOf("\n");
    this.text += lineEnd.repeat(isBlank ? 2 : 1) + margin +
      indent.repeat(depth);
    this.column = depth * 2;
  }

  #append(text: string): void {
    if (text === " " && this.text === "") return;
    this.text += text;
    const lastLine = text.lastIndexOf("\n") + 1;
    this.column = (lastLine > 0 ? 0 : this.column) + text.length - lastLine;
  }
}

/** Whether a piece or comment is written first on its line. */
export function startsLine({ space }: { space: string }): boolean {
  return /[\r\n]/.test(space);
}
