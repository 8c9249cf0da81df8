import type { Dialect } from "../sql/dialect.ts";
import { isSignificant, tokenize } from "../sql/tokenize.ts";
import { nearestName } from "../text/nearest_name.ts";

const QUERY_WORDS = ["select", "insert", "update", "delete"];

const STATEMENT_WORDS = new Set([
  ...QUERY_WORDS,
  ...`abort alter analyze attach begin call checkpoint cluster comment commit copy create deallocate
    declare detach discard do drop execute explain grant listen lock merge notify pragma prepare refresh
    reindex release replace reset revoke rollback savepoint show table truncate unlisten vacuum with`
    .split(/\s+/),
]);

/** What follows a column's name in a condition or a list, and never follows a statement's first word. */
const AFTER_COLUMN =
  /^(?:[,.=<>!~|]|::|(?:is|in|not|like|ilike|between|and|or|as|asc|desc)$)/;

/** What follows the command SET, and not the SET of an UPDATE, whose columns may have any name. */
const SETTING =
  /^(?:(?:local|session|role|transaction|constraints|schema|time) (?![=[.])|\S+ (?:to|\.) |(?:search_path|application_name|\w+_mem|(?:statement|lock|transaction|session|\w+_session)_timeout) )/;

/** Whether SQL starts as a statement does, allowing for a typo such as `selec`. */
export function looksLikeStatement(sql: string, dialect: Dialect): boolean {
  const tokens = tokenize(sql, dialect).filter(isSignificant)
    .map((token) => token.text.toLowerCase());
  const start = tokens.findIndex((text) => text !== "(");
  if (start < 0) return false;
  const [first, second] = tokens.slice(start, start + 2);
  if (QUERY_WORDS.includes(first)) return true;
  // Rows with a parameter or a default are more likely the end of an INSERT.
  if (first === "values") {
    return second === "(" &&
      !tokens.some((text) => /^(?:[$?]|default$)/.test(text));
  }
  if (first === "set") {
    return SETTING.test(`${tokens.slice(start + 1, start + 3).join(" ")} `);
  }
  if (second !== undefined && AFTER_COLUMN.test(second)) return false;
  if (STATEMENT_WORDS.has(first)) return second !== "(" || first !== "replace";
  return second !== undefined && nearestName(first, QUERY_WORDS) !== undefined;
}
