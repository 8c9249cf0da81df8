import type { Token } from "../../sql/tokenize.ts";
import { foldName, significantTokens, unquote } from "../syntax/names.ts";
import type { SqliteSession } from "../schema/session.ts";

/** Messages that name nothing, and the keyword that each is about. */
const KEYWORDS: [RegExp, string[]][] = [
  [/values for \d+ columns|values were supplied/, ["values", "select"]],
  [/^all VALUES must/, ["values"]],
  [/columns assigned \d+ values/, ["set"]],
  [/left and right of UNION|after UNION/, ["union"]],
  [/left and right of INTERSECT/, ["intersect"]],
  [/left and right of EXCEPT/, ["except"]],
  [/ORDER BY/, ["order"]],
  [/GROUP BY/, ["group"]],
  [/^HAVING/, ["having"]],
  [/^ON CONFLICT/, ["conflict"]],
  [/^no tables specified/, ["*"]],
  [/^variable number/, ["?0"]],
];

/** Where the name is in other messages. */
const SUBJECTS = [
  /^near "(.*)": syntax error$/s,
  /^no such column: "(.*)" - should/s,
  /^cannot join using column (.*) - column not/s,
  /has no column named (.*)$/s,
  /^cannot modify (.*) because/s,
  /^table (.*) (?:already exists|may not be modified)/s,
  /([^\s:]+)\(\)/,
  /"(.*)"$/s,
  /: (?:main\.)?(.*)$/s,
];

const CLAUSES =
  /^(select|from|where|on|group|having|order|limit|set|values|returning)$/;

/** The offset of the token that one of SQLite's messages is about, going by tokens alone. */
export function locateError(
  message: string,
  sql: string,
  session: SqliteSession,
): number | undefined {
  const tokens = significantTokens(sql);
  const words = tokens.map(({ text }) => foldName(text));
  if (message.startsWith("sub-select returns")) {
    return tokens.find((_, at) =>
      words[at] === "select" && words[at - 1] === "(" &&
      words[at - 2] !== "exists" && !/^(from|join|as)$/.test(words[at - 2])
    )?.start;
  }
  const keywords = KEYWORDS.find(([pattern]) => pattern.test(message))?.[1];
  if (keywords) {
    return tokens[words.findIndex((word) => keywords.includes(word))]?.start;
  }

  const subject = SUBJECTS.map((pattern) => pattern.exec(message)?.[1])
    .find((name) => name !== undefined);
  if (subject === undefined) return undefined;
  const places = placesOf(foldName(subject), tokens);
  const calls = places.filter((at) => words[at + 1] === "(");
  const at = message.startsWith("wrong number of arguments")
    ? calls.find((at) => failsAlone(words, at, session))
    : message.startsWith("misuse of")
    ? calls.find((at) => isInRowClause(words, at)) ?? calls.at(-1)
    : /function/.test(message)
    ? calls[0]
    : message.startsWith("cannot join using")
    ? places.find((at) => words.lastIndexOf("using", at) >= 0)
    : places[0];
  return tokens[at ?? places[0]]?.start;
}

/** The indexes of the tokens at which a name starts. It may be qualified. */
function placesOf(name: string, tokens: Token[]): number[] {
  const spelled = tokens.map(({ kind, text }) =>
    foldName(kind === "quoted name" ? unquote(text) : text)
  );
  return spelled.flatMap((_, at) =>
    [1, 3, 5].some((length) => spelled.slice(at, at + length).join("") === name)
      ? [at]
      : []
  );
}

/** Whether the call at a token has the wrong number of arguments, as SQLite finds with nulls for them. */
function failsAlone(
  words: string[],
  at: number,
  session: SqliteSession,
): boolean {
  let count = /^[*)]$/.test(words[at + 2]) ? 0 : 1;
  for (let next = at + 2, depth = 1; depth > 0 && words[next]; next++) {
    if (words[next] === "(") depth++;
    else if (words[next] === ")") depth--;
    else if (words[next] === "," && depth === 1) count++;
  }
  const nulls = Array(count).fill("null").join();
  const prepared = session.prepare(`select ${words[at]}(${nulls})`);
  return prepared.kind === "failed" && /^wrong number/.test(prepared.message);
}

/** Whether a token is in a clause that is worked out for each row, where no aggregate may be. */
function isInRowClause(words: string[], at: number): boolean {
  const clause = words.slice(0, at).findLast((word) => CLAUSES.test(word));
  return !/^(select|having|order)$/.test(clause ?? "");
}
