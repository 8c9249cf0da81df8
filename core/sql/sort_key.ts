/** The words that end a list of sort keys, or that no such list holds. */
const ENDS_LIST =
  /^(?:|\)|;|limit|offset|fetch|for|union|intersect|except|rows|range|groups|returning|on)$/;
const OPENS_CLAUSE =
  /^(?:select|from|where|values|set|window|returning|limit|offset|for|on)$/;

export const CONSTANT_SORT_KEY =
  "A parameter alone in ORDER BY is a constant, so it sorts nothing.";

/**
 * Whether the parameter at `index` is the whole of one of ORDER BY's keys. `word` gives a statement's
 * significant tokens in lower case, and the empty string beyond its ends.
 */
export function isLoneSortKey(
  word: (index: number) => string,
  index: number,
): boolean {
  let [before, after] = [index - 1, index + 1];
  for (;;) {
    if (word(after) === "::" || word(after) === "collate") after += 2;
    else if (word(before) === "(" && word(after) === ")") {
      [before, after] = [before - 1, after + 1];
    } else break;
  }
  const endsKey = /^(?:,|asc|desc|nulls|using)$/.test(word(after)) ||
    ENDS_LIST.test(word(after));
  if (!endsKey || (word(before) !== "," && word(before) !== "by")) return false;
  for (let [at, depth] = [before, 0]; at > 0 && depth >= 0; at--) {
    if (word(at) === ")" || word(at) === "]") depth++;
    else if (word(at) === "(" || word(at) === "[") depth--;
    else if (depth > 0) continue;
    else if (word(at) === "by") return word(at - 1) === "order";
    else if (OPENS_CLAUSE.test(word(at))) break;
  }
  return false;
}
