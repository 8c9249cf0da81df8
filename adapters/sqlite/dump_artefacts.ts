import { isSignificant, readToken } from "@safeql/core/internal/sql";
import {
  foldName,
  readModule,
  significantTokens,
  unquote,
  withoutByteOrderMarks,
} from "@safeql/core/internal/sqlite";

const FTS3 = ["content", "segments", "segdir", "docsize", "stat"];
const RTREE = ["node", "parent", "rowid"];

/** The suffixes of the tables in which each module keeps its data. */
const SHADOW_TABLES = new Map([
  ["fts5", ["data", "idx", "content", "docsize", "config"]],
  ["fts4", FTS3],
  ["fts3", FTS3],
  ["rtree", RTREE],
  ["rtree_i32", RTREE],
]);

/** The first few tokens of a statement, which may be a very long one. */
export function leadingWords(statement: string): string[] {
  const sql = withoutByteOrderMarks(statement);
  const words: string[] = [];
  for (let at = 0; at < sql.length && words.length < 8;) {
    const token = readToken(sql, at, "sqlite");
    if (isSignificant(token)) words.push(token.text);
    at = token.end;
  }
  return words;
}

/**
 * Makes what `.schema` and `.dump` print fit to run. They list the tables that back a virtual
 * table, which it makes by itself; and `.dump` writes its definition straight into the catalog.
 */
export function withoutDumpArtefacts<Statement extends { text: string }>(
  dumped: Statement[],
): Statement[] {
  const statements = dumped.map((statement) => {
    const text = catalogEntry(statement.text);
    return text === undefined ? statement : { ...statement, text };
  });
  const shadows = new Set(statements.flatMap(({ text }) => shadowsOf(text)));
  if (shadows.size === 0) return statements;

  const skipped = new Set<string>();
  return statements.filter(({ text }) => {
    const { verb, written, name } = subjectOf(text);
    if (verb === "insert into") return !skipped.has(name);
    // The modules quote these names. A user's own table may be called `posts_content` too.
    const shadow = verb === "create table" && shadows.has(name) &&
      (written[0] === "'" || RTREE.some((end) => name.endsWith(`_${end}`)));
    if (shadow) skipped.add(name);
    return !shadow;
  });
}

/** What a statement does, in two words, and to which table. */
export function subjectOf(
  sql: string,
): { verb: string; written: string; name: string } {
  const words = leadingWords(sql);
  const [first, second] = words.map(foldName);
  const start = second === "virtual" ? 3 : 2;
  const guarded = foldName(words[start] ?? "") === "if";
  const written = words[guarded ? start + 3 : start] ?? "";
  const name = written && foldName(unquote(written));
  return { verb: `${first} ${second}`, written, name };
}

function catalogEntry(sql: string): string | undefined {
  if (!/^insert\s+into\s+sqlite_(schema|master)\b/i.test(sql)) return undefined;
  const last = significantTokens(sql).findLast(({ kind }) => kind === "string");
  const definition = last && unquote(last.text);
  return /^create\s+virtual\s/i.test(definition ?? "") ? definition : undefined;
}

function shadowsOf(sql: string): string[] {
  const { verb, name } = subjectOf(sql);
  if (verb !== "create virtual") return [];
  const suffixes = SHADOW_TABLES.get(readModule(sql).module) ?? [];
  return suffixes.map((suffix) => `${name}_${suffix}`);
}
