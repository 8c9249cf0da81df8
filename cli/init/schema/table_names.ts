// Which tables a text makes or uses, from its words alone. That is enough to rank the schemas, and quick.
import { skimStatements } from "@safeql/core/internal/template";
import type { Survey } from "../survey/survey.ts";

const NAME = String.raw`(?:["\x60[]?\w+["\x60\]]?\.)?["\x60[]?([a-z_]\w*)`;
const CREATED = new RegExp(
  String
    .raw`\b(?:create\s+(?:(?!temp)\w+\s+){0,3}?(?:table|view)\s+(?:if\s+not\s+exists\s+)?|rename\s+to\s+|(?:create(?:Table|View)\w*|renameTo)\(\s*'?)${NAME}`,
  "gi",
);
const USED = new RegExp(
  String
    .raw`(?:\b(?:from|join|into|update)\s+|,\s*(?<=\bfrom\s[\w\s",.]{1,200}))${NAME}`,
  "gi",
);
const FUNCTION = new RegExp(
  String.raw`\bcreate\s+(?:or\s+replace\s+)?(?:function|procedure)\s+${NAME}`,
  "gi",
);
const ADDED = new RegExp(
  String
    .raw`\balter\s+table\s+${NAME}\S*\s+add\s+(?:column\s+)?(?:if\s+not\s+exists\s+)?${NAME}`,
  "gi",
);

const SUBJECT = new RegExp(
  String.raw`\btable\s+(?:if\s+not\s+exists\s+)?${NAME}`,
  "i",
);
const COLUMN = new RegExp(
  String.raw`(?:[(,\n]|\badd(?:\s+column)?\s)\s*${NAME}["\x60\]]?\s+\w`,
  "gi",
);

/** Tests, examples and what a build writes. Their SQL says little of the project's database. */
export const NOT_APPLICATION: RegExp =
  /(?:^|\/)_*(?:tests?|spec|[\w-]+-tests?|e2e|mocks?|testdata|fixtures?|examples?|samples?|bench(?:marks?)?|vendor|dist|build|target|backups?)_*(?:\/|$)|[._-](?:test|spec|bench)\.\w+$|(?:^|\/)test[-_][^/]*$/i;

/** Scripts that are run by hand, often on a database of their own. */
const TOOLING = /(?:^|\/)(?:scripts|\.\w+)\//;

/** In SQL, or in the calls of a schema builder. */
export function tablesCreated(text: string): Set<string> {
  return namesIn(text, CREATED);
}

export function functionsCreated(sql: string): Set<string> {
  return namesIn(sql, FUNCTION);
}

/** Each as its table and its name. */
export function columnsAdded(sql: string): [table: string, column: string][] {
  return [...sql.matchAll(ADDED)].map((
    [, table, column],
  ) => [table.toLowerCase(), column.toLowerCase()]);
}

/** The words of some DDL, among which are its columns' names. */
export function wordsIn(parts: { ddl: string }[]): Set<string> {
  return new Set(
    parts.flatMap(({ ddl }) => ddl.toLowerCase().match(/\w+/g) ?? []),
  );
}

/** Whether two schemas each give some table several columns that the other does not, and so are not one database's. */
export function disagree(
  one: { ddl: string },
  other: { ddl: string; tables: Set<string> },
): boolean {
  return [...other.tables].some((table) => {
    const [ours, theirs] = [one, other].map((it) =>
      columnsOf(new Set([table]), [it])
    );
    const lacks = (a: Set<string>, b: Set<string>): boolean =>
      [...b].filter((it) => !a.has(it)).length > 2;
    return lacks(ours, theirs) && lacks(theirs, ours);
  });
}

/** The words that may be the columns which some DDL gives these tables. */
export function columnsOf(
  tables: Set<string>,
  parts: { ddl: string }[],
): Set<string> {
  const about = parts.flatMap(({ ddl }) => ddl.split(";"))
    .filter((statement) =>
      tables.has(SUBJECT.exec(statement)?.[1].toLowerCase() ?? "")
    );
  return namesIn(about.join(";"), COLUMN);
}

/** How many of the words in a script's queries may be columns that some DDL gives its tables. */
export function columnsKnown(
  script: string,
  { tables, words }: Queried,
  parts: { ddl: string }[],
): number {
  const columns = columnsOf(tables.get(script)!, parts);
  return [...words.get(script)!].filter((it) => columns.has(it)).length;
}

/** What the application's queries show of its databases. */
export interface Queried {
  /** For each script that has queries, the words that stand where a table does. */
  tables: Map<string, Set<string>>;
  /** For the same scripts, all the words of their queries. */
  words: Map<string, Set<string>>;
  /** Some are written with `?`, and none with `$1`. */
  usesQuestionMarks: boolean;
}

export function skimQueries({ scripts, read }: Survey): Queried {
  const texts = scripts.filter((script) =>
    !NOT_APPLICATION.test(script) && !TOOLING.test(script)
  )
    .map((
      script,
    ) => [
      script,
      Array.from(skimStatements(read(script)), ({ text }) => text).join(";"),
    ]);
  const has = (mark: RegExp): boolean =>
    texts.some(([, sql]) => mark.test(sql));
  return {
    tables: new Map(
      texts.flatMap(([script, sql]) =>
        sql ? [[script, namesIn(sql, USED)]] : []
      ),
    ),
    words: new Map(texts.map(([script, ddl]) => [script, wordsIn([{ ddl }])])),
    usesQuestionMarks: has(/[=(] ?\?/) && !has(/\$1\b/),
  };
}

function namesIn(text: string, pattern: RegExp): Set<string> {
  return new Set(
    Array.from(text.matchAll(pattern), ([, name]) => name.toLowerCase()),
  );
}
