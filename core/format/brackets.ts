import type { Piece } from "./read_pieces.ts";

/** Deeper than this, indentation would fill the line. */
const MAX_DEPTH = 40;

/** A statement's pieces, and how they nest. */
export interface Nested {
  pieces: Piece[];
  /** For each `(`, `[` and CASE, the index of what closes it. */
  closers: Map<number, number>;
}

/** Pairs the brackets. Gives nothing if they do not match, or nest too deeply. */
export function nest(pieces: Piece[]): Nested | undefined {
  const closers = new Map<number, number>();
  const open: number[] = [];
  const innermost = (): string | undefined => pieces[open.at(-1)!]?.word;
  for (const [index, { word }] of pieces.entries()) {
    if (word === "(" || word === "[" || word === "case") {
      if (open.push(index) > MAX_DEPTH) return undefined;
    } else if (word === "end" && innermost() === "case") {
      closers.set(open.pop()!, index);
    } else if (word === ")" || word === "]") {
      // Postgres allows `case` as an alias.
      while (innermost() === "case") open.pop();
      if (innermost() !== (word === ")" ? "(" : "[")) return undefined;
      closers.set(open.pop()!, index);
    }
  }
  return open.every((index) => pieces[index].word === "case")
    ? { pieces, closers }
    : undefined;
}

/** The indexes from `start` up to `end` that are in no bracket. A bracket counts as its opener. */
export function outermost(
  { closers }: Nested,
  start: number,
  end: number,
): number[] {
  const indexes: number[] = [];
  for (let at = start; at < end; at = (closers.get(at) ?? at) + 1) {
    indexes.push(at);
  }
  return indexes;
}

/** The set of the words in a text. */
export function words(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}
