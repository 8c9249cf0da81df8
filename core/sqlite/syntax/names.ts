import { isSignificant, type Token, tokenize } from "../../sql/tokenize.ts";

/** SQLite ignores the case of ASCII letters in names, quoted or not, and of no others. */
export function foldName(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function findByName<Named extends { name: string }>(
  candidates: readonly Named[],
  name: string,
): Named | undefined {
  const folded = foldName(name);
  return candidates.find((candidate) =>
    candidate.name.length === folded.length &&
    foldName(candidate.name) === folded
  );
}

/** The name that a token spells. SQLite takes a string for a name too. */
export function unquote(text: string): string {
  const [quote] = text;
  if (quote === "[") return text.slice(1, -1);
  if (!"\"'`".includes(quote)) return text;
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

/** SQLite reads a byte-order mark before any token as a space. */
export function withoutByteOrderMarks(sql: string): string {
  return sql.replaceAll("\uFEFF", " ");
}

export function significantTokens(sql: string): Token[] {
  return tokenize(withoutByteOrderMarks(sql), "sqlite").filter(isSignificant);
}
