import type { QueryError } from "../../describe/mod.ts";
import { nearestName } from "../../text/nearest_name.ts";
import { lowerStatement } from "../lower/lower_statement.ts";
import { LoweredSchema } from "../lower/lowered_schema.ts";
import { Parameters } from "../lower/parameters.ts";
import type { Catalog } from "../schema/catalog.ts";
import { UnresolvedName } from "../syntax/fallbacks.ts";
import {
  findByName,
  foldName,
  significantTokens,
  unquote,
} from "../syntax/names.ts";
import { parseStatement } from "../syntax/parse_statement.ts";
import { locateError } from "./locate_error.ts";

export const SYNTAX_ERROR =
  /^near ".*": syntax error$|^unrecognized token: |^incomplete input$/s;
const BAD_NAME =
  /^(no such column|no such table|ambiguous column name|table .* has no column named):? (?:"(.*)" - should this be .*|(.*))$/s;

/** Gives SQLite's message, which has no position, the token that it is about and a hint. */
export function explainError(
  message: string,
  sql: string,
  catalog: Catalog,
): QueryError {
  const { position, hint } = SYNTAX_ERROR.test(message)
    ? explainSyntax(message, sql, catalog)
    : explainBrokenView(message, sql, catalog) ??
      (BAD_NAME.test(message) ? explainName(message, sql, catalog) : {
        position: locateError(message, sql, catalog.session),
        hint: functionHint(message, catalog),
      });
  return {
    kind: "error",
    message,
    ...hint !== undefined && { hint },
    ...position !== undefined && { position },
  };
}

type Explanation = Pick<QueryError, "position" | "hint">;

function explainSyntax(
  message: string,
  sql: string,
  { session }: Catalog,
): Explanation {
  if (message === "incomplete input") {
    return { position: significantTokens(sql).at(-1)?.start };
  }
  const { problem } = parseStatement(sql);
  const position = problem?.message === message
    ? problem.span.offset
    : locateError(message, sql, session);
  const hint = position !== undefined && sql.startsWith("::", position)
    ? "SQLite has no :: operator. Write CAST(value AS type)."
    : undefined;
  return { position, hint };
}

/** SQLite lets a view outlive what it reads, and then blames that, which the statement need not name. */
function explainBrokenView(
  message: string,
  sql: string,
  { session }: Catalog,
): Explanation | undefined {
  const views = session.query<{ name: string }>(
    "select name from sqlite_master where type = 'view'",
  );
  const view = significantTokens(sql).find(({ kind, text }) => {
    const name = kind === "quoted name" ? unquote(text) : text;
    if (!findByName(views, name)) return false;
    const prepared = session.prepare(`select * from ${text}`);
    return prepared.kind === "failed" && prepared.message === message;
  });
  return view && {
    position: view.start,
    hint:
      `The error is in the definition of the view ${view.text}. Recreate it in a migration.`,
  };
}

function explainName(
  message: string,
  sql: string,
  catalog: Catalog,
): Explanation {
  const [, problem, quoted, bare] = BAD_NAME.exec(message)!;
  const name = (quoted ?? bare).replace(/^main\./, "");
  const found = unresolvedName(sql, catalog);
  const ours = found && foldName(found.written) === foldName(name)
    ? found
    : undefined;
  const position = ours?.position ?? locateError(message, sql, catalog.session);

  if (problem === "ambiguous column name") {
    const choices = [...new Set(ours?.candidates)];
    return {
      position,
      hint: choices.length > 1 ? `Write ${choices.join(" or ")}.` : undefined,
    };
  }
  const table = problem === "no such table";
  const candidates = ours?.candidates ?? (table ? catalog.names() : []);
  return { position, hint: suggest(name, candidates) };
}

/** The first name that our own resolution fails on. It knows which use of a name is the wrong one. */
function unresolvedName(
  sql: string,
  catalog: Catalog,
): UnresolvedName | undefined {
  const { tree } = parseStatement(sql);
  const parameters = new Parameters(significantTokens(sql));
  try {
    const scope = new LoweredSchema(catalog).scope(sql, parameters);
    if (tree) lowerStatement(tree, scope);
  } catch (error) {
    // The statement is invalid, so lowering may fail in any other way. That costs only the hint.
    if (error instanceof UnresolvedName) return error;
  }
  return undefined;
}

function functionHint(message: string, catalog: Catalog): string | undefined {
  const called = /^(?:FILTER may not be used with non-aggregate )?(.*?)\(\)/
    .exec(message)?.[1];
  const declared = catalog.session.declared.get(foldName(called ?? ""));
  if (declared && !declared.isAggregate) {
    return `If it is an aggregate, declare it in functions as "aggregate ${declared.type}".`;
  }
  const name = /^no such function: (.*)$/s.exec(message)?.[1];
  if (name === undefined) return undefined;
  if (foldName(name) === "now") return "Write CURRENT_TIMESTAMP.";
  const known = catalog.session.query<{ name: string }>(
    "select distinct name from pragma_function_list",
  );
  const type = foldName(name) === "regexp" ? "integer" : "text";
  const key = /^\w+$/.test(name) ? name : JSON.stringify(name);
  const declare =
    `If the application registers it, declare its result type in the connection, as in functions: { ${key}: "${type}" }.`;
  const nearest = suggest(name, known.map(({ name }) => name));
  return nearest ? `${nearest} ${declare}` : declare;
}

/** A qualified name is compared by its parts, lest the qualifier make any two look alike. */
function suggest(name: string, candidates: string[]): string | undefined {
  const dot = name.lastIndexOf(".") + 1;
  const [qualifier, last] = [foldName(name.slice(0, dot)), name.slice(dot)];
  const siblings = candidates
    .filter((candidate) => foldName(candidate).startsWith(qualifier))
    .map((candidate) => candidate.slice(dot));
  const sibling = nearestName(last, siblings);
  const nearest = sibling !== undefined
    ? name.slice(0, dot) + sibling
    : candidates.find((one) => foldName(one).endsWith(`.${foldName(last)}`));
  return nearest && `Did you mean "${nearest}"?`;
}
