import type { Dialect } from "../sql/dialect.ts";
import { isSignificant, tokenize } from "../sql/tokenize.ts";

const BEFORE_NAME =
  /^create (?:(?:or|replace|global|local|temp|temporary|unlogged|virtual|materialized|recursive) )*(?:table|view) (?:if not exists )?/;

const MISSING = /^relation "(.+)" does not exist|^no such table: (.+)/;

/** The name of each table or view that the SQL creates, without its schema, in lower case. */
export function createdRelations(sql: string, dialect: Dialect): string[] {
  if (!/create/i.test(sql)) return [];
  const words = tokenize(sql, dialect).filter(isSignificant)
    .map(({ text }) => text.toLowerCase());
  return words.flatMap((word, at) => {
    const opening = word === "create" &&
      BEFORE_NAME.exec(words.slice(at, at + 10).join(" "));
    if (!opening) return [];
    let name = at + opening[0].split(" ").length - 1;
    while (words[name + 1] === ".") name += 2;
    return words[name]?.replace(/^["`[]|["`\]]$/g, "") ?? [];
  });
}

const MISSING_COLUMN =
  /^column "?([^"]+?)"?(?: of relation .*)? does not exist|^no such column: "?([^"]+)|has no column named (.+)/;

/** The column that an engine's message says is missing, without its table. */
export function missingColumn(message: string): string | undefined {
  return MISSING_COLUMN.exec(message)?.slice(1).find(Boolean)
    ?.replace(/^.*\./, "");
}

/** The table that an engine's message says is missing, named as `createdRelations` does. */
export function missingRelation(message: string): string | undefined {
  const match = MISSING.exec(message);
  return (match?.[1] ?? match?.[2])?.toLowerCase().replace(/^.*\./, "");
}
