import type { SchemaStatement } from "@safeql/adapters/internal/input";

/** Something that a statement creates, in lower case and without its schema. */
export interface Created {
  kind: string;
  name: string;
}

const SCHEMA = '(?:["`]?[\\w$]+["`]?\\.)?';
const NAME = `${SCHEMA}["\`[]?([\\w$-]+)`;
const CREATES = new RegExp(
  `\\bcreate\\s+(?:\\w+\\s+){0,3}?(table|view|type|domain|function|schema|sequence|extension)\\s+(?:if\\s+not\\s+exists\\s+)?${NAME}|\\brename\\s+to\\s+${NAME}`,
  "gi",
);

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
  const word = `["\`]?(?<![\\w$])${
    name.replace(/\W/g, "\\$&")
  }(?![\\w$])["\`]?`;
  const uses: Record<string, string> = {
    schema: `${word}\\.`,
    function: `${word}\\s*\\(`,
    sequence: word,
    type: `(?:[\\w"]\\s+|::)${SCHEMA}${word}`,
    domain: `(?:[\\w"]\\s+|::)${SCHEMA}${word}`,
  };
  return new RegExp(
    uses[kind] ??
      `\\b(?:references|from|join|into|update|table|only|on)\\s+${SCHEMA}${word}`,
    "i",
  );
}
