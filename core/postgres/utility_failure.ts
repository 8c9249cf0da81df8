import type {
  DescribeRequest,
  PostgresFailure,
  PostgresSession,
} from "../describe/mod.ts";
import { quoteIdentifier, quoteString, type Token } from "../sql/mod.ts";
import {
  dottedName,
  keywordOf,
  significantTokens,
} from "./statement_tokens.ts";

/** A command that names relations, which Postgres looks up only when it runs. */
interface Command {
  /** The words between the command and its first name. */
  skips: string;
  /** The `pg_class.relkind`s that it takes, and what those are called. Left out, it takes any. */
  takes?: [kinds: string, name: string];
}

// DDL is left out: it is written for some other state of the schema.
const COMMANDS = new Map<string, Command>(Object.entries({
  analyse: { skips: "verbose only" },
  analyze: { skips: "verbose only" },
  cluster: { skips: "verbose" },
  copy: { skips: "binary" },
  lock: { skips: "table only", takes: ["rpv", "a table or view"] },
  refresh: {
    skips: "materialized view concurrently",
    takes: ["m", "a materialized view"],
  },
  reindex: { skips: "table index concurrently" },
  truncate: { skips: "table only", takes: ["rpf", "a table"] },
  vacuum: { skips: "full freeze verbose analyze analyse only" },
}));

/** Why a statement that is no query would fail on any data, though Postgres has parsed it. */
export async function utilityFailure(
  { sql, parameters }: DescribeRequest,
  session: PostgresSession,
): Promise<PostgresFailure | undefined> {
  const tokens = significantTokens(sql);
  const failure = (code: string, message: string, { start }: Token) => ({
    kind: "failed" as const,
    code,
    message,
    position: [...sql.slice(0, start)].length + 1,
  });

  const placeholder = tokens.find(({ kind }) => kind === "placeholder");
  if (placeholder && parameters.length > 0) {
    const [bare] = await session.prepare([{ sql, parameterOids: [] }]);
    if (bare.kind === "prepared" && bare.parameterOids.length === 0) {
      return {
        ...failure("42P02", "this statement takes no parameters", placeholder),
        hint: "Write the value in the SQL.",
      };
    }
  }

  const command = COMMANDS.get(keywordOf(tokens[0]));
  const named = command ? namedRelations(tokens, command) : [];
  const oidAt = (at: number): string => {
    const name = dottedName(tokens, at).map(quoteIdentifier).join(".");
    return `pg_catalog.to_regclass(${quoteString(name, "postgres")})`;
  };
  for (const at of named) {
    const parts = dottedName(tokens, at);
    const rows = await session.attempt(
      `select relkind, exists (
        select from pg_catalog.pg_index
        where indrelid = c.oid and indisunique and indpred is null and indexprs is null
      ) from pg_catalog.pg_class c where oid = ${oidAt(at)}`,
    );
    // The role that checks may be kept out of a schema that the application can use.
    if (!Array.isArray(rows)) continue;
    if (rows.length === 0) {
      const message = `relation "${parts.join(".")}" does not exist`;
      return failure("42P01", message, tokens[at]);
    }
    const [[kind, hasKey]] = rows;
    const [kinds, wanted] = command!.takes ?? [];
    if (kinds && !kinds.includes(kind!)) {
      const message = `"${parts.at(-1)}" is not ${wanted}`;
      return failure("42809", message, tokens[at]);
    }
    const needsKey = kinds === "m" &&
      keywordOf(tokens[at - 1]) === "concurrently";
    if (needsKey && hasKey === "f") {
      const message = `cannot refresh materialized view "${
        parts.at(-1)
      }" concurrently`;
      return {
        ...failure("55000", message, tokens[at]),
        hint: "Create a unique index on its columns, with no WHERE.",
      };
    }
  }

  const mayOrphan = keywordOf(tokens[0]) === "truncate" && named.length > 0 &&
    !tokens.some((it) => keywordOf(it) === "cascade");
  const rows = mayOrphan && await session.attempt(referrers(named.map(oidAt)));
  if (!Array.isArray(rows) || rows.length === 0) return undefined;
  const message =
    "cannot truncate a table referenced in a foreign key constraint";
  return {
    ...failure("0A000", message, tokens[named[0]]),
    hint: `Truncate ${rows[0][0]} in the same statement, or add CASCADE.`,
  };
}

/** The tables that refer to one of these, and are neither among them nor their heirs. */
function referrers(oids: string[]): string {
  return `with recursive listed(id) as (
      select pg_catalog.unnest(array[${oids}]::pg_catalog.oid[])
      union select inhrelid from pg_catalog.pg_inherits, listed where inhparent = id
    ) select conrelid::pg_catalog.regclass::text from pg_catalog.pg_constraint
    where contype = 'f' and confrelid in (${oids}) and conrelid not in (select id from listed)
    order by 1`;
}

/** The index of the token that starts each name. Brackets hold options, columns or a query. */
function namedRelations(tokens: Token[], { skips }: Command): number[] {
  const verb = keywordOf(tokens[0]);
  const skipped = skips.split(" ");
  const starts: number[] = [];
  let [depth, isDue] = [0, true];
  for (let at = 1; at < tokens.length; at++) {
    const word = keywordOf(tokens[at]);
    if (word === "(" || word === ")") depth += word === "(" ? 1 : -1;
    else if (depth > 0) continue;
    else if (word === ",") isDue = true;
    else if (verb === "copy" && /^(?:to|from)$/.test(word)) break;
    else if (isDue && !skipped.includes(word)) {
      const isWhole = verb === "reindex" &&
        !skipped.includes(keywordOf(tokens[at - 1]));
      if (isWhole || dottedName(tokens, at).length === 0) break;
      starts.push(at);
      isDue = false;
    }
  }
  return starts;
}
