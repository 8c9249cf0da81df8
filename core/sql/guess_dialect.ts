import { LIMITS } from "../errors/limits.ts";
import type { Dialect } from "./dialect.ts";
import { type Token, tokenize } from "./tokenize.ts";

/** SQLite's operators, with any sign or start of a placeholder that Postgres would read as part of them. */
const SQLITE_OPERATOR =
  /^(?:\??(?:->>?|\|\||<<|>>|<>|[<>=!]=|[-+*/%<>=&|~])[-+]?[?@]?|[?@`])$/;

/**
 * The dialect of SQL that no connection claims: SQLite, unless it has tokens that only Postgres has.
 * What SQLite's rules allow a formatter to change is safe in Postgres too.
 */
export function guessDialect(sql: string): Dialect {
  return tokenize(sql.slice(0, LIMITS.queryLength), "postgres").some(isPostgres)
    ? "postgres"
    : "sqlite";
}

function isPostgres(
  { kind, text }: Token,
  index: number,
  all: Token[],
): boolean {
  switch (kind) {
    case "operator":
      return !text.includes("`") && !SQLITE_OPERATOR.test(text);
    case "string":
    case "quoted name":
      return /^[$eEuU]/.test(text);
    case "comment":
      return text.startsWith("/*") && text.indexOf("*/") < text.length - 2;
    default:
      return text === "::" || (text === "[" && all[index - 1]?.kind === "word");
  }
}
