import { unquoteName } from "../../sql/quote.ts";
import { isSignificant, tokenize } from "../../sql/tokenize.ts";

/** What a trigger function can return that is surely a row, each with the events for which it is. */
export const ROW_RESULTS = {
  "new": ["insert", "update"],
  "old": ["update", "delete"],
  "coalesce(new,old)": ["insert", "update", "delete"],
  "coalesce(old,new)": ["insert", "update", "delete"],
};

export type RowResult = keyof typeof ROW_RESULTS;

/** The names, keywords and signs of a PL/pgSQL body. */
export function wordsOf(body: string): string[] {
  return tokenize(body, "postgres").filter(isSignificant).map((token) =>
    unquoteName(token, "postgres")
  );
}

/**
 * All that a PL/pgSQL trigger function may return, if that is only ever NEW or OLD, and it replaces
 * neither. To end with no RETURN is an error, so no other path needs following.
 */
export function triggerResults(body: string): RowResult[] | undefined {
  const words = wordsOf(body);
  const results = new Set<RowResult>();
  let [depth, isCall] = [0, false];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (word === "(" || word === ")") depth += word === "(" ? 1 : -1;
    else if (word === "call" || word === ";") isCall = word === "call";
    else if (word === "return") {
      const end = words.indexOf(";", at);
      const result = words.slice(at + 1, end).join("");
      if (end < 0 || !Object.hasOwn(ROW_RESULTS, result)) return undefined;
      results.add(result as RowResult);
      at = end;
    } else if (/^(new|old)$/.test(word) && words[at + 1] !== ".") {
      // Only a procedure can assign to what is in brackets.
      const isRead = depth > 0 && !isCall || words[at + 1] === "is" ||
        words[at - 2] === "distinct" && words[at - 1] === "from";
      if (!isRead) return undefined;
    }
  }
  return results.size > 0 ? [...results].sort() : undefined;
}
