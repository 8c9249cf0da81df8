import { isSignificant, type Token, tokenize } from "../sql/mod.ts";
import { unquoteName } from "../sql/quote.ts";

export function significantTokens(sql: string): Token[] {
  return tokenize(sql, "postgres").filter(isSignificant);
}

/** The parts of the name, such as `a.b`, that starts at a token. */
export function dottedName(tokens: Token[], start: number): string[] {
  const name = nameOf(tokens[start]);
  if (name === undefined) return [];
  return tokens[start + 1]?.text === "."
    ? [name, ...dottedName(tokens, start + 2)]
    : [name];
}

/** A name as the catalog has it. */
export function nameOf(token: Token | undefined): string | undefined {
  return token?.kind === "word" || token?.kind === "quoted name"
    ? unquoteName(token, "postgres")
    : undefined;
}

/** A keyword in lower case, or punctuation. Empty for anything else. */
export function keywordOf(token: Token | undefined): string {
  const isPlain = token?.kind === "word" || token?.kind === "punctuation";
  return isPlain ? token.text.toLowerCase() : "";
}
