import { type Dialect, readToken } from "@safeql/core/internal/sql";

// The patterns see a statement's opening in lower case, with a space after each token, and each name as one word.
const NAME = String.raw`[^\s(),;]+ `;
const IF = "(?:if (?:not )?exists )?";
const KIND =
  "(?:(?:materialized |foreign )?(?:table|view)|index|trigger|type|domain|sequence|schema|extension|function|procedure|aggregate|policy|rule|collation)";

/** Each asks for more than its first words, so that a sentence such as "create table failed" is not one. */
const DDL = new RegExp(`^(?:${
  [
    `create (?:virtual |unlogged |foreign )?table ${IF}${NAME}(?:\\(|as |using |of |partition |\\? )`,
    `create (?:unique )?index (?:concurrently )?${IF}(?:${NAME})?on ${NAME}(?:${NAME})?(?:\\(|using )`,
    `create (?:or replace )?(?:materialized |recursive )?view ${IF}${NAME}(?:\\(|as |with )`,
    `create (?:or replace )?(?:constraint )?trigger ${IF}${NAME}(?:before|after|instead|insert|update|delete) `,
    `create (?:or replace )?(?:function|procedure|aggregate|collation) ${IF}${NAME}\\(`,
    `create (?:or replace )?(?:type|domain|rule|policy) ${NAME}(?:as |on |\\()`,
    `create (?:extension|schema|sequence) ${IF}${NAME}(?:$|with |schema |cascade |version |authorization |as |start |increment |owned |minvalue |no )`,
    `alter ${KIND} ${IF}(?:only )?${NAME}(?:\\(|(?:add|drop|rename|alter|set|reset|enable|disable|attach|detach|validate|owned|\\?) )`,
    `drop ${KIND} (?:concurrently )?${IF}${NAME}(?:$|, |\\( |on |cascade |restrict )`,
    `comment on ${KIND.replace("index", "index|column")} ${NAME}is `,
    "do (?:language \\w+ )?' ",
    "pragma legacy_alter_table ",
  ].join("|")
})`);

/** Beside DDL, these are DDL too. A setting changes what the statements after it do. */
const LIKE_DDL =
  /^(?:(?:create|alter|drop|comment) (?!temp |temporary |database )|set (?:local |session )?search_path )/;
/** What else a script of DDL may start with. */
const SQL =
  /^(?:begin|pragma|set|start|insert|update|delete|select|with|lock|savepoint|grant|create|drop) /;

const MOST_TOKENS = 16;

export type StatementKind = "ddl" | "like ddl" | "other sql" | "not sql";

/** What a statement is, going by its opening. A part that is unknown is written `?`. */
export function kindOfStatement(text: string, dialect: Dialect): StatementKind {
  // Only prose has a capital on its first word alone.
  if (/^[A-Z][a-z]+ [a-z]+ [a-z ]+$/.test(text)) return "not sql";
  const opening = openingOf(text, dialect);
  return DDL.test(opening)
    ? "ddl"
    : LIKE_DDL.test(opening)
    ? "like ddl"
    : SQL.test(opening)
    ? "other sql"
    : "not sql";
}

/** A statement's first tokens, as the patterns see them. `main.posts_?` is one name. */
export function openingOf(text: string, dialect: Dialect): string {
  const words: string[] = [];
  let joins = false;
  for (let at = 0; at < text.length && words.length < MOST_TOKENS;) {
    const { kind, text: written, end } = readToken(text, at, dialect);
    at = end;
    const isNamePart = kind === "word" || kind === "quoted name" ||
      kind === "number" || /^[.?]/.test(written);
    const word = kind === "string"
      ? "'"
      : kind === "quoted name"
      ? written.replace(/[\s(),;]/g, "_")
      : written;
    if (joins && isNamePart) words[words.length - 1] += word;
    else if (kind !== "space" && kind !== "comment") words.push(word);
    joins = isNamePart;
  }
  return words.map((word) => `${word.toLowerCase()} `).join("");
}
