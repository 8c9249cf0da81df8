import {
  type Dialect,
  isSignificant,
  type Token,
  tokenize,
} from "@safeql/core/internal/sql";

/**
 * A statement with a stand-in for each unknown part, if none of them can change a column's name or type:
 * they are defaults, sizes or parts of a CHECK. `unknowns` are their offsets, and each is one character.
 * The result is as long as `text`, so that places in it still hold.
 */
export function fillUnknowns(
  text: string,
  unknowns: number[],
  dialect: Dialect,
): string | undefined {
  const all = tokenize(text, dialect);
  const tokens = all.filter(isSignificant);
  let filled = text;
  const write = (start: number, end: number, standIn: string): void => {
    filled = filled.slice(0, start) + standIn.padEnd(end - start) +
      filled.slice(end);
  };
  for (const offset of unknowns) {
    const at = tokens.findIndex(({ start, end }) =>
      start <= offset && offset < end
    );
    // It is in a comment.
    if (at < 0) continue;
    const word = (step: number): string =>
      tokens[at + step]?.text.toLowerCase() ?? "";
    const check = checkAround(tokens, at);
    if (check) {
      // To assert nothing can only widen a type.
      write(check.start, check.end, "1=1");
    } else if (
      word(-1) === "default" ||
      SIZED.test(word(-2)) && /^[([]$/.test(word(-1)) && word(0) === "?"
    ) write(offset, offset + 1, "1");
    else return undefined;
  }
  return filled.length === text.length ? filled : undefined;
}

const SIZED =
  /^(?:varchar|varying|char|character|vector|halfvec|bit|float|f\w+_blob|int8)$/;

/** What is between the parentheses of the CHECK that a token is in. */
function checkAround(
  tokens: Token[],
  at: number,
): { start: number; end: number } | undefined {
  const open: number[] = [];
  for (const [index, { text }] of tokens.entries()) {
    if (text === "(") open.push(index);
    const first = text === ")" ? open.pop() : undefined;
    if (
      first !== undefined && first < at && at < index &&
      /^check$/i.test(tokens[first - 1]?.text)
    ) {
      return { start: tokens[first].end, end: tokens[index].start };
    }
  }
}
