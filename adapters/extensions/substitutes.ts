// How most of a Postgres statement is kept when a part of it needs what the engine lacks.
import {
  isSignificant,
  quoteIdentifier,
  quoteString,
  type Token,
  tokenize,
  unquoteName,
} from "@safeql/core/internal/sql";
import { nearestName } from "@safeql/core/internal/text";
import type { Gap } from "../gaps/gap.ts";
import { missingName } from "../gaps/missing_name.ts";
import type { Failure, Substitute } from "../loading/schema_target.ts";
import { effectsOf } from "../loading/statement_effects.ts";
import { extensionOf } from "./extension_of.ts";
import { OWN_SERVER } from "./stand_in_table.ts";
import { textType } from "./stand_ins/declare.ts";

/** A name much like one of these is a typo. */
const BUILT_IN: Record<string, string[]> = {
  "language": ["sql", "plpgsql"],
  "access method": ["btree", "hash", "gist", "spgist", "gin", "brin", "heap"],
};

const CREATES_ROUTINE =
  /^create\s+(?:or\s+replace\s+)?(?:function|procedure)\b/i;

/** The gap that a failure names outright: a language, an index method, or another server's tables. */
export function lackingFeature(
  message: string,
  where: string,
): Gap | undefined {
  const gap = (cause: string): Gap => ({
    cause,
    advice: OWN_SERVER,
    leftOut: [],
  });
  if (/^foreign-data wrapper .* has no handler$/.test(message)) {
    return gap(`${where} cannot read another server's tables`);
  }
  const missing = missingName(message);
  if (!missing || !Object.hasOwn(BUILT_IN, missing.kind)) return undefined;
  const { kind, name } = missing;
  return nearestName(name, BUILT_IN[kind]) || extensionOf(missing)
    ? undefined
    : gap(`${kind} "${name}" is not in ${where}`);
}

export function substitute(
  { message, offset }: Failure,
  sql: string,
  gap: Gap,
): Substitute | undefined {
  const { kind, name = "" } = missingName(message) ?? {};
  const tokens = tokenize(sql, "postgres").filter(isSignificant);
  const isExtensions = !gap.leftOut.some((part) => part.name === name);
  if (
    message.startsWith("type ") && isExtensions &&
    !/^(?:drop|alter\s+type|comment|grant|revoke)\b/i.test(sql)
  ) {
    return {
      before: opaqueType(message),
      sql,
      leftOut: [{ kind: "opaque type", name }],
    };
  }
  if (CREATES_ROUTINE.test(sql)) {
    // Its signature is all that a query needs.
    const kept = kind === "language"
      ? withFailingBody(sql, tokens, message)
      : `set local check_function_bodies = off; ${sql}`;
    return { sql: kept, leftOut: [] };
  }
  const { subject } = effectsOf({ text: sql }, "postgres");
  if (!/^(?:create|alter)\s+(?:\w+\s+)?table\b/i.test(sql) || !subject) return;
  if (kind === "access method") {
    const at = tokens.findLastIndex((token) => wordOf(token) === "using");
    if (wordOf(tokens[at + 1]) !== name) return undefined;
    return {
      sql: replaced(sql, tokens[at + 1], tokens[at + 1], "heap"),
      leftOut: [],
    };
  }
  const call = kind === "function" || kind === "schema"
    ? defaultAt(tokens, offset)
    : undefined;
  return call && {
    sql: replaced(sql, ...call, "null"),
    leftOut: [{ kind: "rules", name: subject }],
  };
}

function wordOf(token: Token | undefined): string | undefined {
  return token && unquoteName(token, "postgres");
}

function replaced(
  sql: string,
  first: Token,
  last: Token,
  text: string,
): string {
  return sql.slice(0, first.start) + text + sql.slice(last.end);
}

/** The message has the name as it was written, without quotes. */
function opaqueType(message: string): string {
  const names = /"(.*?)(?:\[\])*"/s.exec(message)![1].split(".");
  const last = names.pop()!;
  return textType((suffix) =>
    [...names, last + suffix].map(quoteIdentifier).join(".")
  );
}

/** A migration that calls the routine fails as its creation did, and so is left out for the same gap. */
function withFailingBody(
  sql: string,
  tokens: Token[],
  message: string,
): string {
  const body = `begin raise using message = ${
    quoteString(message, "postgres")
  }; end`;
  return tokens.reduceRight((text, token, at) => {
    const before = wordOf(tokens[at - 1]);
    const isClause = before === "language" &&
      message.includes(`"${wordOf(token)!.replaceAll("'", "").toLowerCase()}"`);
    if (isClause) return replaced(text, token, token, "plpgsql");
    return before === "as" && token.kind === "string"
      ? replaced(text, token, token, quoteString(body, "postgres"))
      : text;
  }, sql);
}

/** The first and last token of a call at `offset` that is a column's DEFAULT. Postgres may give no offset. */
function defaultAt(
  tokens: Token[],
  offset?: number,
): [Token, Token] | undefined {
  const first = tokens.findIndex(({ start }) => start === offset);
  if (wordOf(tokens[first - 1]) !== "default") return undefined;
  let depth = 0;
  const last = tokens.slice(first).find(({ text }) =>
    text === "(" ? !++depth : text === ")" && --depth === 0
  );
  return last && [tokens[first], last];
}
