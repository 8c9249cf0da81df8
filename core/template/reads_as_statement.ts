// Telling SQL from prose in a literal that nothing says is SQL. Compare `looksLikeStatement`, for text that is known to be.
import { cookText } from "./cook_text.ts";
import { UNKNOWN_TEXT } from "./render_sql.ts";

const VERBS =
  "select|insert|update|delete|with|replace|merge|create|alter|drop|truncate|pragma";

/** Finds, in source code, the opening quote of each literal that may be a statement. It finds too many. */
export const STATEMENT_OPENING: RegExp = new RegExp(
  String
    .raw`["'${"`"}](?=(?:[\s(]|\\[nrt\r\n]|--(?:(?!\\n)[^\n]){0,500}(?:\n|\\n)|/\*[^*]{0,500}\*/){0,500}(?:${VERBS})(?:[\s*"'${"`"}]|\\[nrt]))`,
  "gi",
);

const WORD = '(?:[\\w$\\u0080-\\uffff]+|"[^"]+"|\\[[^\\]]+\\]|`[^`]+`)';
const NAME = String.raw`${WORD}(?:\.${WORD}){0,2}`;
const ALIAS = String.raw`(?: (?:as )?\w+)?`;
const END = `(?: ?;|$| ${UNKNOWN_TEXT})`;

/** How each kind of statement goes on, once spaces are single and comments are gone. */
const STATEMENT = new RegExp(
  "^(?:" + [
    String
      .raw`select\b.*\bfrom(?: ?\(| ${NAME}(?: ?\(|${ALIAS}(?:${END}| ?[,)]| (?:where|join|left|right|inner|outer|full|cross|natural|group|order|limit|offset|having|union|except|intersect|for|final|prewhere|indexed|window|fetch)\b)))`,
    String
      .raw`select (?:\*|[\w.]+\(|exists ?\(|\(select |(?:\d+|\?|\$\d+)(?:${END}|,|::| as ))`,
    String
      .raw`(?:insert(?: or \w+| ignore)?|replace) into ${NAME}${ALIAS}(?: ?\(|${END}| (?:values|select|default|with|overriding)\b)`,
    String
      .raw`update(?: or \w+| only)? ${NAME}${ALIAS} set(?:${END}| \(| ${NAME} ?[=[])`,
    String
      .raw`delete from(?: only)? ${NAME}(?:${END}|${ALIAS} (?:where|using|returning)\b)`,
    String.raw`merge into ${NAME}${ALIAS} using\b`,
    String
      .raw`with(?: recursive)? ${NAME}(?: ?\([^)]*\))? as(?: not)?(?: materialized)? ?\(`,
    String
      .raw`create(?: \w+){0,3}? (?:table|view|index|trigger)(?: concurrently)?(?: if not exists)? ${NAME}(?: ?\(| (?:as|on|using|before|after|instead of) )`,
    String
      .raw`alter table(?: if exists)?(?: only)? ${NAME} (?:add|drop|alter|rename|set|enable|disable)\b`,
    String
      .raw`(?:drop (?:table|view|index|trigger)(?: if exists)?|truncate table) ${NAME}(?:${END}|,| cascade| restart)`,
    String.raw`pragma ${NAME}(?:${END}| ?[=(])`,
  ].join("|") + ")",
  "i",
);

/** Words that are common in sentences, and no table's or column's name. */
const PROSE =
  /^select (?:an?|the|your|one|any|some) (?!from |as )[a-z]+[ .]|^\w[\w ]* (?:from|into) (?:the|your|this|my|our)\b/i;

/** Whether a literal's text is a SQL statement, and not a sentence such as "Select a file from the list". */
export function readsAsStatement(text: string): boolean {
  const sql = text.slice(0, 20_000).replace(/--.*|\/\*[^]*?\*\//g, " ")
    .replace(/\s+/g, " ").replace(/^[ (]+| $/g, "");
  if (!STATEMENT.test(sql) || PROSE.test(sql)) return false;
  // A sentence has one capital. So has some SQL, which then has signs that a sentence lacks.
  return !/^[A-Z][a-z]/.test(sql) || /[*=]|\$\d|\(\?|\w_\w/.test(sql);
}

/** Where the first literal that reads as a statement opens, in source code that need not parse. */
export function firstStatementIn(code: string): number | undefined {
  for (const { index } of skimStatements(code)) return index;
}

/** The opening of each literal that reads as a statement, found without parsing the code. */
export function* skimStatements(
  code: string,
): Generator<{ index: number; text: string }> {
  for (const { 0: quote, index } of code.matchAll(STATEMENT_OPENING)) {
    const [literal] = code.slice(index + 1, index + 2000).split(quote);
    const text = cookText(literal).replace(/\$\{[^}]*\}/g, UNKNOWN_TEXT);
    if (readsAsStatement(text)) yield { index, text };
  }
}
