// Keeps passwords out of the data folders that go to the user's cache.
import type { SchemaStatement } from "../migrations/mod.ts";
import type { Backend } from "./backend.ts";

const PASSWORD = [
  // A role's or a user mapping's, also in dynamic SQL
  /\bpassword"?\s*(?:e?'|u&'|\$\w*\$|%L)/i,
  // In a connection string or a URL
  /\bpassword=[^\s$]/i,
  /:\/\/[^\s/:@]*:[^\s/@]+@/,
  // In a custom setting
  /\bset\s+[\w."]*(?:password|secret)[\w"]*\s*(?:=|to)\s*'/i,
];

/** Whether a statement may put a password into the catalog, from where it cannot be wiped. */
export function holdsPassword({ text }: SchemaStatement): boolean {
  return PASSWORD.some((pattern) => pattern.test(text));
}

const EMPTYING_STATEMENTS = `
  select case relkind
      when 'r' then 'truncate only ' || string_agg(oid::regclass::text, ', only ') || ' cascade'
      else string_agg('refresh materialized view ' || oid::regclass || ' with no data', '; ')
    end
  from pg_catalog.pg_class
  where oid >= 16384 and relkind in ('r', 'm') and pg_catalog.pg_relation_size(oid) > 0
  group by relkind`;

/** Empties every table. Queries are never run, so rows would only take room, and may be secret. */
export function removeRows(backend: Backend): void {
  for (const [sql] of backend.query(EMPTYING_STATEMENTS).rows) {
    // As a replica, Postgres fires no triggers.
    backend.query(`set local session_replication_role = replica; ${sql}`);
  }
}
