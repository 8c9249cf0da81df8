// What an application adds to its own SQLite, or another build of SQLite has: modules, tokenizers and collations.
import { quoteIdentifier } from "@safeql/core/internal/sql";
import {
  foldName,
  significantTokens,
  unquote,
} from "@safeql/core/internal/sqlite";
import { nearestName } from "@safeql/core/internal/text";
import type { Gap } from "../gaps/gap.ts";
import { missingName } from "../gaps/missing_name.ts";
import type { Failure, Substitute } from "../loading/schema_target.ts";

/** A name much like one of these is a typo. */
const BUILT_IN: Record<string, string[]> = {
  "module": ["fts3", "fts4", "fts5", "rtree"],
  "tokenizer": ["ascii", "porter", "trigram", "unicode61"],
  "collation sequence": ["binary", "nocase", "rtrim"],
};

const ADVICE: Record<string, string> = {
  "module":
    "For a full check, declare the table as an ordinary one in a file that setup names, and create it with IF NOT EXISTS.",
  "tokenizer": "The table is loaded with the default one.",
  "collation sequence": "NOCASE stands in for it.",
  "function":
    "If the application registers it, give its result type in functions.",
};

/** The gap that a failure names. A function that a table needs is none: `functions` can declare it. */
export function findGap(failure: Failure, sql: string): Gap | undefined {
  const { kind, name } = missingName(
    failure.message.replace(/^unknown tokenizer/, "no such tokenizer"),
  ) ?? { kind: "", name: "" };
  const isLacking = kind === "function"
    ? /^create\s+(?:unique\s+)?index\b/i.test(sql) &&
      !failure.hint?.startsWith("Did you mean")
    : Object.hasOwn(BUILT_IN, kind) && !nearestName(name, BUILT_IN[kind]);
  if (!isLacking) return undefined;
  return {
    cause: `${kind} "${name}" is not built into SQLite`,
    advice: ADVICE[kind],
    leftOut: [],
    // What supplies it supplies other functions too.
    ...kind !== "collation sequence" && { isOpen: true },
  };
}

export function substitute(
  { message }: Failure,
  sql: string,
): Substitute | undefined {
  // SQLite alters no table while any view or trigger names one that is missing.
  const [, type, name] = /^error in (view|trigger) (.+?): no such table/s
    .exec(message) ?? [];
  if (type) {
    const kind = type === "view" ? "relation" : "other";
    return {
      before: `drop ${type} ${quoteIdentifier(name)}`,
      sql,
      leftOut: [{ kind, name: name.toLowerCase() }],
    };
  }
  const known = withKnownCollation(sql, message) ??
    withKnownTokenizer(sql, message);
  return known === undefined ? undefined : { sql: known, leftOut: [] };
}

/** All that matters of a collation is that it may make different text equal, as NOCASE does. */
export function withKnownCollation(
  sql: string,
  message: string,
): string | undefined {
  const name = /^no such collation sequence: (.*)$/s.exec(message)?.[1];
  const use = significantTokens(sql).find(({ text }, at, tokens) =>
    foldName(tokens[at - 1]?.text ?? "") === "collate" && unquote(text) === name
  );
  return use && `${sql.slice(0, use.start)}nocase${sql.slice(use.end)}`;
}

/** A tokenizer has no bearing on a table's columns. */
export function withKnownTokenizer(
  sql: string,
  message: string,
): string | undefined {
  if (!/^(?:no such|unknown) tokenizer/.test(message)) return undefined;
  const tokens = significantTokens(sql);
  const at = tokens.findIndex(({ text }) => foldName(text) === "tokenize");
  const end = tokens.slice(at).find(({ text }) => text === "," || text === ")");
  return at < 0 || !end
    ? undefined
    : `${sql.slice(0, tokens[at].end)}=unicode61${sql.slice(end.start)}`;
}
