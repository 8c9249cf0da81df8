import type { Dialect } from "../sql/dialect.ts";
import { tokenize } from "../sql/tokenize.ts";
import { LIMITS } from "../errors/limits.ts";
import type { QueryError } from "./query_error.ts";

/** Why a query must not reach an engine, if it must not. */
export function refuseQuery(
  sql: string,
  dialect: Dialect,
): QueryError | undefined {
  if (sql.length > LIMITS.queryLength) {
    return {
      kind: "error",
      message:
        `The query has ${sql.length} characters, over the limit of ${LIMITS.queryLength}.`,
      hint: "Split it, or pass its data as parameters.",
    };
  }
  // Both engines read C strings, and would check only what comes before it.
  const nul = sql.indexOf("\0");
  if (nul >= 0) {
    return {
      kind: "error",
      message: "SQL cannot hold a NUL character.",
      hint: "Remove it.",
      position: nul,
    };
  }
  if (
    sql.split(/[([]/, LIMITS.queryNesting + 2).length <= LIMITS.queryNesting + 1
  ) return undefined;

  let depth = 0;
  for (const { kind, text, start } of tokenize(sql, dialect)) {
    if (kind !== "punctuation") continue;
    if (text === ")" || text === "]") depth--;
    else if ((text === "(" || text === "[") && ++depth > LIMITS.queryNesting) {
      return {
        kind: "error",
        message:
          `The query nests brackets deeper than the limit of ${LIMITS.queryNesting}.`,
        hint: "Move the inner parts into CTEs or views.",
        position: start,
      };
    }
  }
}
