// What can be asked of SQL that has unknown parts. Only an error that no text could make right counts.
import type { QueryError } from "../describe/query_error.ts";
import { splitStatements } from "../sql/split_statements.ts";
import { isSignificant, tokenize } from "../sql/tokenize.ts";
import { missingColumn, missingRelation } from "./created_relation.ts";
import { type PlacedToken, readClauses } from "./read_clauses.ts";
import {
  type RenderedSql,
  replaceSpans,
  UNKNOWN_NUMBER,
  UNKNOWN_TEXT,
} from "./render_sql.ts";

/** A statement that is asked in place of one that is not whole. */
export interface PartialCheck {
  sql: string;
  /** A position in `sql`, plus `offset`, is one in `rendered`. */
  rendered: RenderedSql;
  offset: number;
  /** Whether the real statement has this error too. */
  isCertain(error: QueryError): boolean;
}

const UNKNOWN = new RegExp(`[${UNKNOWN_TEXT}${UNKNOWN_NUMBER}]`, "g");
const QUERY = /^(?:\(|with|select|insert|replace|update|delete|merge)$/;
const TABLE_PROBE = "select 1 from ";

/** Whether some of the SQL, outside its comments, is unknown. */
export function hasUnknown({ sql, dialect }: RenderedSql): boolean {
  return sql.search(UNKNOWN) >= 0 &&
    tokenize(sql, dialect).filter(isSignificant).some(isUnknown);
}

/** Whether an error is about a name alone, and so does not depend on how long a list is. */
export function isMissingName({ message }: QueryError): boolean {
  return missingRelation(message) !== undefined ||
    missingColumn(message) !== undefined;
}

/** A check of each table that the known text names and, for a lone query, one of its syntax and columns. */
export function partialChecks(rendered: RenderedSql): PartialCheck[] {
  const { queries, isLone } = queriesIn(rendered);
  const tables = checksOfTables(rendered, queries);
  return isLone ? [...tables, withStandIns(rendered, queries[0])] : tables;
}

/** A check of each table that the known text names. */
export function tableChecks(rendered: RenderedSql): PartialCheck[] {
  return checksOfTables(rendered, queriesIn(rendered).queries);
}

function queriesIn(
  { sql, dialect }: RenderedSql,
): { queries: PlacedToken[][]; isLone: boolean } {
  const all = tokenize(sql, dialect).filter(isSignificant);
  const statements = splitStatements(sql, dialect).map(({ start, end }) =>
    readClauses(all.filter((it) => it.start >= start && it.end <= end))
  );
  // Any other statement, and an unknown one, may make the tables that follow it.
  const other = statements.findIndex(([first]) => !QUERY.test(first.word));
  const queries = statements.slice(0, other < 0 ? undefined : other);
  return { queries, isLone: statements.length === 1 && queries.length === 1 };
}

function checksOfTables(
  rendered: RenderedSql,
  queries: PlacedToken[][],
): PartialCheck[] {
  return queries.flatMap((tokens) =>
    storedTables(tokens).map(({ start, end }): PartialCheck => ({
      sql: TABLE_PROBE + rendered.sql.slice(start, end),
      rendered,
      offset: start - TABLE_PROBE.length,
      isCertain: ({ message }) => missingRelation(message) !== undefined,
    }))
  );
}

function isUnknown({ text }: { text: string }): boolean {
  return text.search(UNKNOWN) >= 0;
}

function isName(token: PlacedToken | undefined): token is PlacedToken {
  return (token?.kind === "word" || token?.kind === "quoted name") &&
    !isUnknown(token);
}

function bare({ word }: PlacedToken): string {
  return word.replace(/^["`[]|["`\]]$/g, "");
}

interface StoredTable {
  start: number;
  end: number;
  /** What its columns may be qualified with. */
  alias: string;
}

/** Whether a token is in a WITH list, or stands as a CTE's name does: `name as (`, `name (a, b) as (`. */
function mayNameCte(tokens: PlacedToken[], at: number): boolean {
  const { clause, depth } = tokens[at];
  if (clause === "with") return true;
  if (!/^(?:with|recursive|,)$/.test(tokens[at - 1]?.word)) return false;
  const last = tokens[at + 1]?.text === "("
    ? tokens.findIndex((it, index) => index > at + 1 && it.depth === depth)
    : at;
  return tokens[last + 1]?.word === "as" &&
    /^(?:\(|not|materialized)$/.test(tokens[last + 2]?.word);
}

/** The names that can only be of tables or views: not of functions, nor of CTEs, known or unknown. */
function storedTables(tokens: PlacedToken[]): StoredTable[] {
  const mayHideCte = tokens.some((token, at) =>
    token.kind === "word" && isUnknown(token) &&
    (/^(?:select|insert|update|delete)$/.test(tokens[at + 1]?.word) ||
      (token.clause === "with" && tokens[at + 1]?.text !== ")"))
  );
  if (mayHideCte) return [];
  const ctes = tokens.filter((_, at) => mayNameCte(tokens, at)).map(bare);
  return tokens.flatMap((first, at) => {
    if (!first.isTable) return [];
    // Unknown text may have ended the FROM clause, and begun another list.
    const isListed = tokens[at - 1].text === "," &&
      tokens.slice(0, at).some((it) => it.clause === "from" && isUnknown(it));
    if (isListed) return [];
    while (isName(tokens[at]) && tokens[at + 1]?.text === ".") at += 2;
    const [last, next, more] = tokens.slice(at, at + 3);
    if (!isName(last) || ctes.includes(bare(last))) return [];
    if (next?.text === "(" && first.clause !== "into") return [];
    // The hidden words may be `is distinct`.
    if (next?.kind === "operator" || /^(?:and|or)$/.test(next?.word)) return [];
    const alias = next?.word === "as"
      ? more
      : isName(next) && !AFTER_TABLE.test(next.word)
      ? next
      : last;
    return { start: first.start, end: last.end, alias: bare(alias ?? last) };
  });
}

const AFTER_TABLE =
  /^(?:where|join|left|right|inner|full|cross|natural|on|using|set|group|order|limit|values|returning)$/;
const BEFORE_VALUE =
  /^(?:[(,[]|select|distinct|where|and|or|not|on|having|limit|offset|when|then|else|like|ilike|between|is|returning)$/;

/** The statement with something harmless in each unknown place. A wrong guess there costs only the check. */
function withStandIns(
  original: RenderedSql,
  tokens: PlacedToken[],
): PartialCheck {
  const edits = tokens.flatMap(({ start, end }, at) =>
    isUnknown(tokens[at]) ? { start, end, text: standIn(tokens, at) } : []
  );
  const rendered = replaceSpans(original, edits);
  const first = tokens.findIndex(isUnknown);
  const opening = tokens.filter((_, at) => mayAddNames(tokens, at));
  const aliases = storedTables(tokens).map(({ alias }) => alias);

  const isCertain = ({ message, position }: QueryError): boolean => {
    if (position === undefined) return false;
    for (const { start, end, text } of edits) {
      if (position! >= start + text.length) {
        position! += end - start - text.length;
      } else if (position! >= start) return false;
    }
    const at = tokens.findIndex(({ end }) => end > position!);
    if (at < 0) return false;
    // A parser looks a token or two ahead. SQLite names the token, and does not say which use of it.
    if (/syntax error/.test(message)) {
      return at < first - 1 &&
        !tokens.slice(first - 1).some(({ word }) => word === tokens[at].word);
    }
    if (missingColumn(message) === undefined) return false;
    // Unknown text may go on with a name, or make a function or a keyword of it.
    let last = at;
    while (tokens[last + 1]?.text === ".") last += 2;
    const near = tokens.slice(Math.max(0, at - 1), last + 2);
    if (near.some(isUnknown)) return false;
    const isWritten =
      (tokens[0].word !== "merge" && tokens[at].clause === "into") ||
      (tokens[at].clause === "set" && tokens[at + 1]?.text === "=" &&
        /^(?:set|,)$/.test(tokens[at - 1].word));
    return opening.length === 0 ||
      (isWritten && !opening.some(({ isTable }) => isTable)) ||
      (tokens[at + 1]?.text === "." && aliases.includes(bare(tokens[at])) &&
        tokens.filter((it, i) =>
            isName(it) && bare(it) === bare(tokens[at]) &&
            tokens[i + 1]?.text !== "."
          ).length === 1);
  };
  return { sql: rendered.sql, rendered, offset: 0, isCertain };
}

/** Whether a token is unknown text that could bring tables or columns into scope, as a join or an alias does. */
function mayAddNames(tokens: PlacedToken[], at: number): boolean {
  const { kind, clause, depth } = tokens[at];
  if (!isUnknown(tokens[at]) || kind === "string") return false;
  // It may be the start of a subquery that the known text goes on with.
  if (tokens[at - 1]?.text === "(" && isName(tokens[at + 1])) return true;
  return !/^(?:where|group|having|order|limit|offset)$/.test(clause) &&
    !(clause === "returning" && depth === 0) &&
    !(clause === "values" && tokens[0].word === "insert");
}

function standIn(tokens: PlacedToken[], at: number): string {
  const { kind, text, clause, isTable } = tokens[at];
  const [before, after] = [tokens[at - 1], tokens[at + 1]];
  const [last, next] = [before?.word ?? "", after?.word ?? ""];
  if (kind === "string") {
    return before?.kind === "word" && !BEFORE_VALUE.test(last)
      ? text.replace(UNKNOWN, "1")
      : "null";
  }
  if (isTable && clause === "from" && next !== ".") {
    return isName(after) && !AFTER_TABLE.test(next)
      ? "(select 1)"
      : "(select 1) unknown";
  }
  if (isTable || next === "." || last === "." || last === "as") {
    return "unknown";
  }
  if (clause === "set" && /^(?:set|,)$/.test(last)) {
    return next === "=" ? "unknown" : "unknown = null";
  }
  if (clause === "into") return /^[(,]$/.test(last) ? "unknown" : "";
  if (last === "in" || last === "values") return "(null)";
  if (/^(?:order|group)$/.test(clause) && /^(?:by|,)$/.test(last)) {
    return "random()";
  }
  return before?.kind === "operator" && last !== "*" || BEFORE_VALUE.test(last)
    ? "null"
    : "";
}
