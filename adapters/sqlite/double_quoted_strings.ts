import { significantTokens, unquote } from "@safeql/core/internal/sqlite";

/**
 * Many builds of SQLite take a double-quoted word for a string if it names no column, and schemas
 * written for them rely on it. Ours does not. If `message` is about such a word, this gives the
 * statement with single quotes around it.
 */
export function withQuotedString(
  sql: string,
  message: string,
): string | undefined {
  const word = /^no such column: "(.*)" - should this be/s.exec(message)?.[1];
  if (word === undefined) return undefined;
  const string = `'${word.replaceAll("'", "''")}'`;
  const rewritten = significantTokens(sql)
    .filter(({ text }) => text[0] === '"' && unquote(text) === word)
    .reduceRight(
      (text, { start, end }) => text.slice(0, start) + string + text.slice(end),
      sql,
    );
  return rewritten === sql ? undefined : rewritten;
}
