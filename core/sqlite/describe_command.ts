import type { Description, ParameterHint } from "../describe/mod.ts";
import type { Token } from "../sql/tokenize.ts";
import { explainError, SYNTAX_ERROR } from "./errors/explain_error.ts";
import type { LoweredSchema } from "./lower/lowered_schema.ts";
import { Parameters } from "./lower/parameters.ts";
import { foldName, significantTokens, unquote } from "./syntax/names.ts";
import { parseStatement } from "./syntax/parse_statement.ts";
import { builtInColumnType } from "./schema/built_in_tables.ts";
import type { Prepared, SqliteSession } from "./schema/session.ts";
import { untypedDescription } from "./untyped_description.ts";

const QUERY =
  /^(explain (query plan )?)?(select|values|with|insert|replace|update|delete)\b/;
/** Commands on a table or an index that is there. One with a database's name may be on an attached one. */
const UPKEEP = /^(analyze|reindex) [^.]+$/;
/** These act on the whole process, whichever connection compiles them. */
const PROCESS_WIDE = /^((soft|hard)_heap_limit|(temp|data)_store_directory)$/;

function opening(tokens: Token[]): string {
  return foldName(tokens.slice(0, 4).map(({ text }) => text).join(" "));
}

/** Whether a statement is something other than a query or a write: DDL, a PRAGMA, BEGIN and so on. */
export function isCommand(tokens: Token[]): boolean {
  return !QUERY.test(opening(tokens));
}

/**
 * Only a command's syntax is checked, unless it is upkeep. DDL is meant for a schema other than the
 * present one: the table that it creates is already there.
 */
export function describeCommand(
  sql: string,
  tokens: Token[],
  hints: ParameterHint[],
  { catalog }: LoweredSchema,
): Description {
  const { tree, problem, crash } = parseStatement(sql);
  const prepared = prepareCommand(sql, catalog.session);
  // SQLite stops at a missing table, and may not have come to the mistake.
  const message = prepared.kind === "failed" &&
    [prepared.message, problem?.message].find((one) =>
      one && SYNTAX_ERROR.test(one)
    );
  if (message) return explainError(message, sql, catalog);
  if (prepared.kind === "failed" && UPKEEP.test(opening(tokens))) {
    const error = explainError(prepared.message, sql, catalog);
    return { position: tokens[1].start, ...error };
  }

  const names = prepared.kind === "prepared" ? prepared.columns : [];
  const description = untypedDescription(names, new Parameters(tokens, hints));
  if (crash) {
    return {
      ...description,
      fallbacks: [`SafeQL's parser failed (${crash}).`],
    };
  }
  if (tree?.type !== "PragmaStmt") return description;
  const table = `pragma_${foldName(tree.name.objName.text)}`;
  const columns = description.columns.map(({ name, type }) => (
    { name, type: builtInColumnType(table, name) ?? type }
  ));
  return { ...description, columns };
}

/** Compiles a command so that it can change nothing. */
export function prepareCommand(sql: string, session: SqliteSession): Prepared {
  const tokens = significantTokens(sql).filter(({ text }) => text !== ";");
  if (!/^(explain (query plan )?)?pragma\b/.test(opening(tokens))) {
    return session.prepare(sql);
  }
  const value = tokens.findIndex(({ text }) => text === "=" || text === "(");
  const name = tokens.slice(0, value < 0 ? undefined : value).at(-1)!;
  const apart = session.prepareApart(
    PROCESS_WIDE.test(foldName(unquote(name.text)))
      ? sql.slice(0, name.end)
      : sql,
  );
  if (apart.kind === "prepared" || SYNTAX_ERROR.test(apart.message)) {
    return apart;
  }
  // Its argument names a table, which the empty database lacks. The columns are the same without.
  return session.prepareApart(sql.slice(0, name.end));
}
