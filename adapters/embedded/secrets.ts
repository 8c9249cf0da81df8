// Keeps passwords out of the data folders that go to the user's cache.
import { isSignificant, tokenize } from "@safeql/core/internal/sql";
import type { SchemaStatement } from "../input/schema_input.ts";
import type { Backend } from "./backend.ts";

/** `USER` also covers `USER MAPPING`. */
const SETS_ROLE = /^(?:create|alter)\s+(?:role|user|group)\b/i;

const PASSWORD_CLAUSE = /\bpassword\s+(?:e?'|u&'|\$\w*\$|%L)/i;
const OTHER_PASSWORDS = [
  // In a connection string or a URL
  /\bpassword=[^\s$]/i,
  /:\/\/[^\s/:@]*:[^\s/@]+@/,
  // In a custom setting
  /\bset\s+[\w."]*(?:password|secret)[\w"]*\s*(?:=|to)\s*'/i,
];

/** Empties the password of a role or a user mapping. Every offset in the text stays as it was. */
export function blankPassword(statement: SchemaStatement): SchemaStatement {
  if (!SETS_ROLE.test(statement.text)) return statement;
  let previous = "";
  const text = tokenize(statement.text, "postgres").map((token) => {
    const isPassword = token.kind === "string" &&
      /^"?password"?$/i.test(previous);
    if (isSignificant(token)) previous = token.text;
    return isPassword ? "''".padEnd(token.text.length) : token.text;
  }).join("");
  return { ...statement, text };
}

/** Whether a statement may put a password into the catalog in spite of `blankPassword`. */
export function holdsPassword({ text }: { text: string }): boolean {
  return (!SETS_ROLE.test(text) && PASSWORD_CLAUSE.test(text)) ||
    OTHER_PASSWORDS.some((pattern) => pattern.test(text));
}

const EMPTYING_STATEMENTS = `
  select case relkind
      when 'r' then 'truncate only ' || string_agg(oid::regclass::text, ', only ') || ' cascade'
      else string_agg('refresh materialized view ' || oid::regclass || ' with no data', '; ')
    end
  from pg_catalog.pg_class
  where oid >= 16384 and relkind in ('r', 'm') and pg_catalog.pg_relation_size(oid) > 0
  group by relkind`;

/**
 * Empties every table, and says whether it could. Queries are never run, so rows would only take
 * room, and may be secret.
 */
export function removeRows(backend: Backend): boolean {
  const { rows, failure } = backend.query(EMPTYING_STATEMENTS);
  // As a replica, Postgres fires no triggers.
  return !failure &&
    rows.every(([sql]) =>
      !backend.query(`set local session_replication_role = replica; ${sql}`)
        .failure
    );
}
