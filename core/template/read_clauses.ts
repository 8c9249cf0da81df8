import type { Token } from "../sql/tokenize.ts";

/** A token, and what the words before it show of where it stands. */
export interface PlacedToken extends Token {
  /** In lower case. */
  word: string;
  /** The keyword that opened its clause, such as `where`. A join is in `from`. */
  clause: string;
  /** How many brackets are open. */
  depth: number;
  /** A table's name, or a subquery, is due here. */
  isTable: boolean;
}

const CLAUSE =
  /^(?:with|select|from|where|group|having|order|limit|offset|into|update|delete|set|values|returning|conflict|union|intersect|except)$/;

/** After these words, a clause's keyword is something else: `is distinct from`, `for update`, `with time zone`. */
const NOT_AFTER: Record<string, RegExp> = {
  from: /^(?:distinct|rows)$/,
  group: /^within$/,
  update: /^(?:for|do|key|on|then)$/,
  with: /^[^(]/,
};

/** Follows the clauses of a statement that need not be whole, from its significant tokens. */
export function readClauses(tokens: Token[]): PlacedToken[] {
  // Brackets with no query in them are part of the clause around them.
  const levels = [{ clause: "", isQuery: true }];
  let [before, isDue] = ["", false];
  return tokens.map((token, at) => {
    const word = token.text.toLowerCase();
    if (word === ")" && levels.length > 1) levels.pop();
    const level = levels.at(-1)!;
    const isKeyword = token.kind === "word" && before !== "." && !isDue &&
      !/^(?:\.|as)$/i.test(tokens[at + 1]?.text) &&
      !NOT_AFTER[word]?.test(before);
    if (isKeyword && /^(?:with|select|insert|update|delete)$/.test(word)) {
      level.isQuery = true;
    }
    const opens = isKeyword && level.isQuery && CLAUSE.test(word);
    // `update or replace t`, `from only t` and `join lateral (…)` put words before the table.
    const isModifier = /^(?:only|lateral|or|rows)$/.test(word) ||
      before === "or";
    const isTable = isDue && !isModifier && before !== "rows";
    const isJoin = isKeyword &&
      (word === "join" ||
        (word === "using" && /^(?:delete|merge)$/i.test(tokens[0].text) &&
          tokens[at + 1]?.text !== "("));
    isDue = (isDue && isModifier && word !== "rows") ||
      (isJoin && level.clause !== "order") ||
      (opens && /^(?:from|update)$/.test(word)) ||
      (opens && word === "into" && level.clause !== "select" &&
        level.clause !== "returning") ||
      (word === "," && level.isQuery && level.clause === "from");
    if (opens) level.clause = word;
    const { clause } = level;
    const depth = levels.length - 1;
    if (word === "(") levels.push({ clause, isQuery: false });
    before = word;
    return { ...token, word, clause, depth, isTable };
  });
}
