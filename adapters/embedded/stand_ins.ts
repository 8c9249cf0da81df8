// A schema may name things that belong to its server and not to its database: roles, tablespaces,
// locales, the database's own name. None affects a query's types, so the embedded engine supplies them.
import type { PostgresFailure } from "@safeql/core/internal/describe";
import {
  isSignificant,
  quoteIdentifier,
  tokenize,
  unquoteName,
} from "@safeql/core/internal/sql";

type Repair = (name: string, sql: string) => string[];

const REPAIRS: [RegExp, Repair][] = [
  [
    /^role "(.+)" does not exist$/s,
    // After SET ROLE it must be allowed whatever the real role is.
    (name, sql) => [`create role ${quoteIdentifier(name)} superuser`, sql],
  ],
  [/^role "(postgres)" already exists$/, () => []],
  [
    /^database "(.+)" does not exist$/s,
    (name, sql) => [rename(sql, "database", name, "postgres")],
  ],
  [/^invalid value for parameter "(default_tablespace)"/, () => []],
  [
    /^tablespace "(.+)" does not exist$/s,
    (name, sql) => [
      rename(sql, "tablespace", name, "pg_default"),
    ],
  ],
  [
    /^publication "(supabase_realtime)" does not exist$/,
    (name, sql) => [`create publication ${name}`, sql],
  ],
  // There is one version of each extension.
  [
    /^extension "(.+)" has no (?:installation script|update path)/,
    (_, sql) =>
      /^alter\b/i.test(sql)
        ? []
        : [sql.replace(/\sversion\s+(?:'[^']*'|"[^"]*"|\w+)/i, "")],
  ],
  [
    /^unrecognized parameter namespace "(timescaledb|tsdb)"$/,
    (name, sql) => withoutParameters(sql, name),
  ],
  // pg_dump has long written this setting, and Postgres has dropped it.
  [
    /^unrecognized configuration parameter "(escape_string_warning)"$/,
    () => [],
  ],
];

/** A server has a collation for each locale of its system and of ICU. The embedded engine has few. */
const MISSING_LOCALE =
  /^collation "(?:pg_catalog\.)?([a-z]{2,3}(?:_[A-Z]{2}[\w.@-]*|(?:-\w+)*-x-icu)|C\.UTF-8)" for encoding "UTF8" does not exist$/;

/** The statement that makes the locale's collation for want of which another failed, if that was why. */
export function standInCollation(failure: PostgresFailure): string | undefined {
  const name = MISSING_LOCALE.exec(failure.message)?.[1];
  return name &&
    `create collation pg_catalog.${quoteIdentifier(name)} from "C"`;
}

/** What to run in place of a statement that failed for want of something on the server. */
export function repairWithStandIn(
  failure: PostgresFailure,
  sql: string,
): string[] | undefined {
  const collation = standInCollation(failure);
  if (collation) return [collation, sql];
  for (const [pattern, repair] of REPAIRS) {
    const name = pattern.exec(failure.message)?.[1];
    if (name) return repair(name, sql);
  }
}

/** A statement without an extension's storage parameters, such as `timescaledb.continuous`. */
function withoutParameters(sql: string, namespace: string): string[] {
  const tokens = tokenize(sql, "postgres").filter(isSignificant);
  const at = tokens.findIndex((token, at) =>
    unquoteName(token, "postgres") === namespace &&
    /^[(,]$/.test(tokens[at - 1]?.text) && tokens[at + 1]?.text === "."
  );
  if (at < 0 || /^alter\b/i.test(sql)) return [];
  const open = tokens.slice(0, at).findLastIndex(({ text }) => text === "(");
  const close = tokens.slice(at).find(({ text }) => text === ")")!;
  return [sql.slice(0, tokens[open - 1].start) + sql.slice(close.end)];
}

/** Replaces `name` wherever it follows `keyword`. */
function rename(
  sql: string,
  keyword: string,
  name: string,
  replacement: string,
): string {
  let seen = false;
  return tokenize(sql, "postgres").map((token) => {
    if (seen && unquoteName(token, "postgres") === name) return replacement;
    seen ||= token.kind === "word" &&
      unquoteName(token, "postgres") === keyword;
    return token.text;
  }).join("");
}
