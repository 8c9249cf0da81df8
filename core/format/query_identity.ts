import { isSignificant, tokenize } from "../sql/tokenize.ts";

/**
 * A key that two queries share if they differ only in spacing, unquoted case, comments and a closing
 * semicolon. Postgres's tokens serve both dialects, once operators are taken a character at a time.
 */
export function queryIdentity(sql: string): string {
  const texts = tokenize(sql, "postgres").filter(isSignificant)
    .flatMap(({ kind, text }) =>
      kind === "operator"
        ? [...text]
        : [kind === "word" ? text.toLowerCase() : text]
    );
  while (texts.at(-1) === ";") texts.pop();
  return JSON.stringify(texts);
}
