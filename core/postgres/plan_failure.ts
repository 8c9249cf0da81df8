import type {
  PostgresSession,
  PreparedStatement,
  QueryError,
} from "../describe/mod.ts";
import { quoteIdentifier, type Token } from "../sql/mod.ts";
import type { Catalog } from "./catalog/catalog.ts";
import { deferrableArbiter } from "./deferrable_arbiter.ts";
import { keywordOf, nameOf, significantTokens } from "./statement_tokens.ts";

/** The clauses that Postgres accepts as it parses, and may refuse as it plans. */
const RISKY_CLAUSE =
  /\b(?:conflict|full|merge)\b|\bfor\b[^;]{1,40}?\b(?:update|share)\b/is;
/** A write to a materialized view or a sequence is refused later still, as the plan is started. */
const WRITE = /\b(?:insert|update|delete|merge)\b/i;
const UNWRITABLE = /:relkind\s[mS]\s/;
/** Planning may ask a foreign table's server. */
const FOREIGN = /:relkind\sf\s/;

const NO_ARBITER = "42P10";
/** Any other failure comes from our stand-ins or from the role that checks, and is not the statement's. */
const REFUSALS = new Set([NO_ARBITER, "0A000", "42809"]);

/** Where each refusal is shown, and what to do about it. */
const PLACES: [message: RegExp, clause: RegExp, hint?: string][] = [
  [
    /no unique or exclusion/,
    /^conflict /,
    "Name the columns of a unique index. For a partial index, repeat its WHERE after them.",
  ],
  [/ON CONFLICT/, /^conflict /],
  [
    /nullable side/,
    /^for (?:update|share|no|key)/,
    "Lock only the other side, with OF and its table.",
  ],
  [
    /FULL JOIN/,
    /^full (?:outer|join)/,
    "Join on an equality, or write a LEFT JOIN and a UNION ALL.",
  ],
];

/** A planner's answer: the statement's fault, or why it went unplanned. */
export interface PlanOutcome {
  error?: QueryError;
  fallback?: string;
}

/** Plans a statement that could fail there, for any values. It is never run. */
export async function planStatement(
  sql: string,
  { tree = "", parameterOids }: PreparedStatement,
  session: PostgresSession,
  catalog: Catalog,
): Promise<PlanOutcome> {
  const isRisky = RISKY_CLAUSE.test(sql) ||
    (WRITE.test(sql) && UNWRITABLE.test(tree));
  if (!isRisky || FOREIGN.test(tree)) return {};
  const tokens = significantTokens(sql);
  const verb = keywordOf(tokens[0]);
  if (!/^(?:\(|select|insert|update|delete|merge|with|table)$/.test(verb)) {
    return {};
  }

  // Before 16 there is no GENERIC_PLAN, but a subquery's value is as unknown to the planner.
  const isGeneric = session.version >= 16;
  let [text, at] = ["", 0];
  for (const { kind, start, end, text: written } of tokens) {
    if (kind !== "placeholder") continue;
    const oid = parameterOids[Number(written.slice(1)) - 1];
    const { schema, name } = catalog.get("types", oid)!;
    const type = [schema, name].map(quoteIdentifier).join(".");
    const value = isGeneric ? written : `(select null::${type})`;
    text += `${sql.slice(at, start)}(${value}::${type})`;
    at = end;
  }
  const options = `${isGeneric ? "generic_plan, " : ""}costs off, format json`;
  const answer = await session.attempt(
    `explain (${options}) ${text}${sql.slice(at)}`,
  );
  if (Array.isArray(answer)) {
    const arbiter = await deferrableArbiter(answer[0][0]!, tree, session);
    return arbiter === undefined ? {} : refusal(
      tokens,
      "ON CONFLICT does not support deferrable unique constraints/exclusion constraints as arbiters",
      `"${arbiter}" is deferrable. Name the columns of a unique index that is not.`,
    );
  }
  const { code, message, position, transient } = answer;
  if (transient) return { fallback: `It could not be planned: ${message}.` };
  // The planner's errors have no position. With its value, a parameter may match a partial index.
  const isOurs = position !== undefined || !REFUSALS.has(code) ||
    (code === NO_ARBITER && hasParameterInArbiter(tokens));
  return isOurs ? {} : refusal(tokens, message, answer.hint);
}

function refusal(
  tokens: Token[],
  message: string,
  givenHint?: string,
): PlanOutcome {
  const [, clause, hint = givenHint] =
    PLACES.find(([pattern]) => pattern.test(message)) ?? [];
  const relation = /"(.+)"/.exec(message)?.[1];
  const place = tokens.find((token, i) =>
    clause
      ? clause.test(`${keywordOf(token)} ${keywordOf(tokens[i + 1])}`)
      : nameOf(token) === relation
  );
  return {
    error: {
      kind: "error",
      message,
      ...hint !== undefined && { hint },
      ...place && { position: place.start },
    },
  };
}

function hasParameterInArbiter(tokens: Token[]): boolean {
  let inArbiter = false;
  return tokens.some((token) => {
    const word = keywordOf(token);
    if (word === "conflict" || word === "do") inArbiter = word === "conflict";
    return inArbiter && token.kind === "placeholder";
  });
}
