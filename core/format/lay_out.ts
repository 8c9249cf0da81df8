import { type Nested, outermost } from "./brackets.ts";
import { findClauses } from "./clauses.ts";
import { type LineWriter, startsLine } from "./line_writer.ts";
import type { Piece } from "./read_pieces.ts";
import { hasSpaceBefore } from "./spacing.ts";

export const LINE_WIDTH = 80;

/** The width of what cannot be on one line. */
const TOO_WIDE = LINE_WIDTH + 1;

/** The pieces in `create global temporary table if not exists a.b`. */
const LONGEST_TABLE_HEAD = 10;

/**
 * Writes a statement. What fits stays on one line. What does not is cut at the first of these
 * that it has, and each part is tried again: clauses, commas, AND and OR, brackets.
 */
export function layOut(statement: Nested, writer: LineWriter): void {
  writer.breakLine(0);
  new Layout(statement, writer).statements(0, statement.pieces.length, 0);
}

class Layout {
  readonly #statement: Nested;
  readonly #pieces: Piece[];
  readonly #writer: LineWriter;
  /** Where each piece would start and end if the statement were one line. */
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  constructor(statement: Nested, writer: LineWriter) {
    this.#statement = statement;
    this.#pieces = statement.pieces;
    this.#writer = writer;
    let column = 0;
    for (const [index, piece] of this.#pieces.entries()) {
      if (index > 0) column += gapWidth(piece) + Number(this.#isSpaced(index));
      this.#starts.push(column);
      this.#ends.push(column += widthOf(piece.text));
    }
  }

  /** A statement or, for a SQLite trigger, its head and the statements in its body. */
  statements(start: number, end: number, depth: number): void {
    const level = outermost(this.#statement, start, end);
    const cuts = this.#after(";", level, end);
    const begin = level.find((index) => this.#pieces[index].word === "begin");
    if (!cuts.length || !begin || begin > cuts[0] || this.#fits(start, end)) {
      return this.#clauses(start, end, depth);
    }
    this.#clauses(start, begin, depth);
    this.#writer.breakLine(depth);
    this.#flat(begin, begin + 1);
    const last = cuts.pop()!;
    for (const [from, to] of between(begin + 1, cuts, last)) {
      this.#writer.breakLine(depth + 1);
      this.#clauses(from, to, depth + 1);
    }
    this.#writer.breakLine(depth);
    this.#flat(last, end);
  }

  #clauses(start: number, end: number, depth: number): void {
    if (start === end || this.#fits(start, end)) return this.#flat(start, end);
    const clauses = findClauses(this.#statement, start, end);
    const isList = this.#pieces[start - 1]?.kind === "punctuation" &&
      this.#pieces[start - 1].word !== ";" && clauses[0].body === start;
    if (isList && clauses.length === 1) return this.#items(start, end, depth);
    for (const [position, clause] of clauses.entries()) {
      if (position > 0) this.#writer.breakLine(depth);
      const to = clauses[position + 1]?.start ?? end;
      this.#clause(clause.start, clause.body, to, depth);
    }
  }

  #clause(start: number, body: number, end: number, depth: number): void {
    if (this.#fits(start, end)) return this.#flat(start, end);
    const level = outermost(this.#statement, body, end);
    if (body === start || this.#after(",", level, end).length === 0) {
      return this.#conditions(start, end, depth);
    }
    // CTEs are long, and read best from the margin.
    if (this.#pieces[start].word === "with") {
      return this.#items(start, end, depth);
    }
    this.#flat(start, body);
    this.#writer.breakLine(depth + 1);
    this.#items(body, end, depth + 1);
  }

  /** One item to a line; or, if each is a single constant, as many as fit. */
  #items(start: number, end: number, depth: number): void {
    const level = outermost(this.#statement, start, end);
    const items = between(start, this.#after(",", level, end), end);
    const fills = items.every(([from, to]) =>
      to - from <= 2 && /^(?:number|string)$/.test(this.#pieces[from].kind)
    );
    for (const [from, to] of items) {
      if (from > start && !(fills && this.#fits(from, to, 1))) {
        this.#writer.breakLine(depth);
      }
      this.#conditions(from, to, depth);
    }
  }

  #conditions(start: number, end: number, depth: number): void {
    if (this.#fits(start, end)) return this.#flat(start, end);
    const level = outermost(this.#statement, start, end);
    const isJoin = level.some((index) => this.#pieces[index].word === "join");
    let inBetween = false;
    const cuts = level.filter((index) => {
      const { word } = this.#pieces[index];
      const isRange = inBetween && word === "and";
      inBetween = word === "between" || (inBetween && !isRange);
      return index > start && !isRange &&
        (word === "and" || (word === "on" && isJoin) ||
          (word === "or" && !OR_AS_KEYWORD.test(this.#pieces[index - 1].word)));
    });
    // A bracket's conditions line up. Those after a keyword hang under it.
    const hang = this.#pieces[start - 1]?.word === "(" &&
        !/^(?:select|where)$/.test(this.#pieces[start].word)
      ? 0
      : 1;
    for (const [from, to] of between(start, cuts, end)) {
      const own = from > start ? depth + hang : depth;
      if (from > start) this.#writer.breakLine(own);
      this.#brackets(from, to, own);
    }
  }

  /** Writes pieces in a row, and opens up each bracket that does not fit. */
  #brackets(start: number, end: number, depth: number): void {
    const { closers } = this.#statement;
    const level = outermost(this.#statement, start, end);
    const last = level.findLast((index) => closers.has(index));
    for (const index of level) {
      const closer = closers.get(index) ?? index;
      // A short tail, such as an alias, has to fit as well.
      const tail = this.#ends[end - 1] - this.#ends[closer];
      const reach = index === last && tail < LINE_WIDTH / 2 ? end : closer + 1;
      const isSmall = closer - index <= 2 &&
        this.#ends[closer] - this.#starts[index] < LINE_WIDTH / 4;
      if (closer - index < 2 || isSmall || this.#fits(index, reach, 1)) {
        this.#flat(index, closer + 1);
        continue;
      }
      if (this.#pieces[index].word === "case") this.#case(index, closer, depth);
      else {
        this.#flat(index, index + 1);
        this.#writer.breakLine(depth + 1);
        if (this.#isTable(index)) this.#items(index + 1, closer, depth + 1);
        else this.#clauses(index + 1, closer, depth + 1);
      }
      this.#writer.breakLine(depth);
      this.#flat(closer, closer + 1);
    }
  }

  #case(start: number, end: number, depth: number): void {
    const cuts = outermost(this.#statement, start + 1, end)
      .filter((index) => /^(?:when|else)$/.test(this.#pieces[index].word));
    this.#flat(start, cuts[0] ?? end);
    if (cuts.length === 0) return;
    for (const [from, to] of between(cuts[0], cuts.slice(1), end)) {
      this.#writer.breakLine(depth + 1);
      this.#conditions(from, to, depth + 1);
    }
  }

  /** Whether a bracket defines a table, whose columns get a line each even if they would fit on one. */
  #isTable(opener: number): boolean {
    if (opener > LONGEST_TABLE_HEAD) return false;
    const head = this.#pieces.slice(0, opener).map(({ word }) => word);
    return head[0] === "create" && head.includes("table") &&
      !head.includes("(") && !head.includes("as");
  }

  /** The indexes that follow this punctuation, short of the end. */
  #after(word: string, level: number[], end: number): number[] {
    return level.filter((at) => this.#pieces[at].word === word && at + 1 < end)
      .map((at) => at + 1);
  }

  #fits(start: number, end: number, space = 0): boolean {
    const width = this.#ends[end - 1] - this.#starts[start];
    const lead = space && this.#isSpaced(start) ? space : 0;
    return this.#writer.nextColumn + lead + width <= LINE_WIDTH;
  }

  #flat(start: number, end: number): void {
    for (let at = start; at < end; at++) {
      this.#writer.write(this.#pieces[at], this.#isSpaced(at), at === 0);
    }
  }

  #isSpaced(index: number): boolean {
    return index > 0 && hasSpaceBefore(this.#pieces, index);
  }
}

/** The words that OR follows in `create or replace`, `insert or ignore` and a trigger's events. */
const OR_AS_KEYWORD = /^(?:create|insert|update|delete)$/;

/** The ranges into which cuts divide a range. */
function between(start: number, cuts: number[], end: number): number[][] {
  return [start, ...cuts].map((from, index) => [from, cuts[index] ?? end]);
}

function widthOf(text: string): number {
  return text.includes("\n") ? TOO_WIDE : text.length;
}

function gapWidth({ comments, startsLine: mustBreak }: Piece): number {
  return comments.reduce(
    (width, comment) =>
      width + 1 +
      (startsLine(comment) || comment.text.startsWith("--")
        ? TOO_WIDE
        : widthOf(comment.text)),
    mustBreak ? TOO_WIDE : 0,
  );
}
