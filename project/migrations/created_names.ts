import type { SchemaStatement } from "@safeql/adapters/internal/input";
import { escaped } from "@safeql/core/internal/text";

/** Something that a statement creates, in lower case and without its schema. */
export interface Created {
  kind: string;
  name: string;
}

const SCHEMA = '(?:["`]?[\\w$]+["`]?\\.)?';
const NAME = `${SCHEMA}["\`[]?([\\w$-]+)`;
const CREATES = new RegExp(
  `\\bcreate\\s+(?!temp)(?:\\w+\\s+){0,3}?(table|view|type|domain|function|schema|sequence|extension)\\s+(?:if\\s+not\\s+exists\\s+)?${NAME}|\\brename\\s+to\\s+${NAME}`,
  "gi",
);

const BEFORE_TABLE =
  "\\b(?:references|from|join|into|update|table|only|on)\\s+";
const USES_TABLE = new RegExp(`${BEFORE_TABLE}(?!only\\s)${NAME}`, "gi");
/** A column's name in its definition, or a cast. A column that is named like a type does not use it. */
const BEFORE_TYPE =
  '(?:(?:[(,]|\\b(?:add|column|exists)\\s)\\s*(?!(?:add|column|if|select|not|distinct)\\s)"?\\w+"?\\s+|::|\\b(?:type|returns|setof)\\s+)';

/** What statements create, or give a new name, as far as their words show. Those in a `DO` block count. */
export function createdBy(statements: SchemaStatement[]): Created[] {
  return statements.filter(({ text }) => /^(?:create|alter|do)\b/i.test(text))
    .flatMap(({ text }) => [...text.matchAll(CREATES)])
    .map(([, kind = "table", name, renamed]) => ({
      kind: kind.toLowerCase(),
      name: (name ?? renamed).toLowerCase(),
    }));
}

/** A pattern for SQL that cannot run without the thing. */
export function useOf({ kind, name }: Created): RegExp {
  const word = `["\`]?(?<![\\w$])${escaped(name)}(?![\\w$])["\`]?`;
  const uses: Record<string, string> = {
    schema: `${word}\\.`,
    function: `${word}\\s*\\(`,
    sequence: word,
    type: `${BEFORE_TYPE}${SCHEMA}${word}`,
    domain: `${BEFORE_TYPE}${SCHEMA}${word}`,
  };
  return new RegExp(
    uses[kind] ?? `${BEFORE_TABLE}${SCHEMA}${word}(?!"?\\.)`,
    "i",
  );
}

/** How many statements name a table or a view that only a later one creates. */
export function countEarlyUses(statements: SchemaStatement[]): number {
  const created = statements.map((it) => createdBy([it]));
  const toCome = new Set(created.flat().map(({ name }) => name));
  return statements.filter(({ text }, index) => {
    for (const { name } of created[index]) toCome.delete(name);
    return /^(?:create|alter|insert|update)\b/i.test(text) &&
      [...text.matchAll(USES_TABLE)].some(([, name]) =>
        toCome.has(name.toLowerCase())
      );
  }).length;
}
