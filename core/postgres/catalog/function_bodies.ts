// A SQL function whose body is a string has no stored tree. Its last statement is prepared, never run,
// with the function's arguments as parameters.
import {
  type PostgresFailure,
  type PostgresSession,
  STAND_IN_BODY,
} from "../../describe/mod.ts";
import {
  isSignificant,
  quoteIdentifier,
  splitStatements,
  tokenize,
  unquoteName,
} from "../../sql/mod.ts";
import { errorOffset } from "../tree/positions.ts";
import { readTree, type Tree } from "../tree/read_tree.ts";
import type { FunctionEntry, SqlBody } from "./entries.ts";

export type SqlFunction = FunctionEntry & { body: SqlBody };

/** Any other statement may change what the names in a later one mean. */
const PLAIN_STATEMENT =
  /^[(\s]*(select|with|values|table|insert|update|delete|merge)\b/i;

const [UNDEFINED_COLUMN, UNDEFINED_TABLE] = ["42703", "42P01"];

/** Each use of an argument's name takes a round. */
const ROUNDS = 40;

/** The trees of those bodies that Postgres can analyse here, by function. */
export async function analyseBodies(
  functions: SqlFunction[],
  session: PostgresSession,
): Promise<Map<SqlFunction, Tree>> {
  const trees = new Map<SqlFunction, Tree>();
  let pending = functions.flatMap((entry) => {
    const sql = lastStatement(entry.body);
    return sql === undefined ? [] : [{ entry, sql }];
  });
  for (let round = 0; round < ROUNDS && pending.length > 0; round++) {
    const answers = await session.prepare(pending.map(({ entry, sql }) => (
      { sql, parameterOids: entry.body.inputs.map(({ type }) => type) }
    )));
    pending = pending.flatMap(({ entry, sql }, i) => {
      const answer = answers[i];
      if (answer.kind === "failed") {
        const next = withArgument(sql, answer, entry);
        return next === undefined ? [] : [{ entry, sql: next }];
      }
      const tree = readTree(answer.tree ?? "");
      if (tree) trees.set(entry, tree);
      return [];
    });
  }
  return trees;
}

function lastStatement(body: SqlBody): string | undefined {
  if (body.isPolymorphic || body.source.includes(STAND_IN_BODY)) {
    return undefined;
  }
  if (!findsSameTables(body)) return undefined;
  const statements = splitStatements(body.source, "postgres");
  return statements.every(({ text }) => PLAIN_STATEMENT.test(text))
    ? statements.at(-1)?.text
    : undefined;
}

/**
 * A name is an argument's only where it is no column's, so Postgres must say where. The subquery keeps
 * the name, which the column that it makes may be known by.
 */
function withArgument(
  sql: string,
  { code, position }: PostgresFailure,
  { name, body }: SqlFunction,
): string | undefined {
  if (position === undefined) return undefined;
  const start = errorOffset(sql, position);
  const tokens = tokenize(sql.slice(start), "postgres").filter(isSignificant);
  const [first, dot, second] = tokens.slice(0, 3)
    .map((token) => unquoteName(token, "postgres"));
  if (code !== UNDEFINED_COLUMN && (code !== UNDEFINED_TABLE || dot !== ".")) {
    return undefined;
  }
  const indexOf = (wanted: string): number =>
    body.inputs.findIndex((input) => input.name === wanted);
  const isQualified = dot === "." && first === name && indexOf(second) >= 0;
  const argument = isQualified ? second : first;
  const index = indexOf(argument);
  if (index < 0) return undefined;
  const rest = sql.slice(start + tokens[isQualified ? 2 : 0].end);
  return `${sql.slice(0, start)}(select $${index + 1} as ${
    quoteIdentifier(argument)
  })${rest}`;
}

/** The schemas of a function's own `search_path`, or else the session's. */
function pathOf({ settings, sessionPath }: SqlBody): string[] {
  const prefix = "search_path=";
  const own = settings.find((setting) => setting.startsWith(prefix));
  if (own === undefined) return sessionPath;
  return tokenize(own.slice(prefix.length), "postgres").filter(isSignificant)
    .map((token) => unquoteName(token, "postgres"))
    .filter((name, i) =>
      !/^(,|pg_temp|\$user|)$/.test(name) && (i > 0 || name !== "pg_catalog")
    );
}

/** Whatever table or type the function's path finds, the session's must find first. */
function findsSameTables(body: SqlBody): boolean {
  return pathOf(body).every((schema, i) => schema === body.sessionPath[i]);
}

/** Whether the session's path has schemas that the function's lacks, whose functions and operators could win a call. */
export function seesMoreOverloads(body: SqlBody): boolean {
  return pathOf(body).length < body.sessionPath.length;
}
