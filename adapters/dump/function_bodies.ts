// What a query's types rest on in functions' bodies, without the keys and passwords that are found there.
import { triggerResults } from "@safeql/core/internal/postgres";
import {
  isSignificant,
  quoteString,
  type Token,
  tokenize,
  unquoteName,
} from "@safeql/core/internal/sql";
import type { SchemaObject } from "./read_schema.ts";

/** A row of `BODIES`. */
export interface FunctionBody {
  name: string;
  /** A statement that replaces the function, up to its body. */
  head: string;
  form: "trigger" | "string" | "standard";
  body: string;
}

/** A longer number may be a code. */
const PLAIN_DIGITS = 4;

/** The statements that give functions their bodies, once all the other `objects` are there for them to read. */
export function bodyObjects(
  functions: FunctionBody[],
  objects: SchemaObject[],
): SchemaObject[] {
  const shown = new Set(
    objects.flatMap(({ sql }) => tokenize(sql ?? "", "postgres").map(textOf)),
  );
  return functions.flatMap(({ name, head, form, body }) => {
    const kept = form === "trigger"
      ? triggerOutline(body)
      : withoutSecrets(body, shown);
    if (kept === undefined) return [];
    const written = form === "standard"
      ? kept
      : `as ${quoteString(kept, "postgres")}`;
    const sql = `${head}\n  ${written};`;
    // The function stays as it was declared if the embedded Postgres refuses this.
    return [{ key: `body:${name}`, kind: "function", name, sql, quiet: true }];
  });
}

/** A body that returns what the real one does. As it reads NEW whole, it is taken to assign any column. */
function triggerOutline(body: string): string | undefined {
  const returns = triggerResults(body)?.map((result) => `return ${result};`);
  return returns && `begin perform (new); ${returns.join(" ")} end`;
}

/** The body without its comments, if none of its constants tells more than the rest of the schema does. */
function withoutSecrets(body: string, shown: Set<string>): string | undefined {
  const tokens = tokenize(body, "postgres");
  const isPlain = (token: Token): boolean =>
    token.kind === "string"
      ? !/[\p{L}\p{N}]/u.test(token.text)
      : token.kind !== "number" || token.text.length <= PLAIN_DIGITS;
  if (!tokens.every((token) => isPlain(token) || shown.has(textOf(token)))) {
    return undefined;
  }
  return tokens.map((token) =>
    isSignificant(token) || token.kind === "space" ? token.text : " "
  ).join("").trim();
}

/** A name and a string that spells it have the same text. */
function textOf(token: Token): string {
  return token.text.startsWith("'")
    ? token.text.slice(1, -1)
    : unquoteName(token, "postgres");
}
