/** What `sql(…)` expands to depends on the SQL before it. */
export type HelperPosition =
  /** `(a, b) values ($1, $2)` */
  | "insert"
  /** `a = $1, b = $2` */
  | "set"
  /** The same, straight after the table of an UPDATE, where Bun supplies the word SET. */
  | "update"
  /** `($1, $2)`, of any length. */
  | "in"
  /** `($1, $2), ($3, $4)` */
  | "values"
  /** `a => $1, b => $2` */
  | "call"
  /** `a, b`, or `$1 as a, $2 as b` */
  | "list";

const TOKEN =
  /--.*|\/\*[^]*?\*\/|\b[eE]'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|(\$[a-z_]*\$)[^]*?\1|[\w$\u0080-\uffff]+|\S/gi;

/** The position that each keyword opens. The last one before the helper decides. */
const CLAUSES = new Map<string, HelperPosition>([
  ["insert", "insert"],
  ["update", "update"],
  ["set", "set"],
  ["values", "values"],
  ...["select", "returning", "from", "where", "by", "conflict"]
    .map((word): [string, HelperPosition] => [word, "list"]),
]);

export function helperPosition(precedingSQL: string): HelperPosition {
  // The tokens inside each bracket that is still open. A closed pair counts as one token.
  const levels: string[][] = [[]];
  for (const [token] of precedingSQL.matchAll(TOKEN)) {
    if (token === "(") levels.push([]);
    else if (token === ")" && levels.length > 1) {
      levels.pop();
      levels.at(-1)!.push("()");
    } else if (!/^(--|\/\*)/.test(token)) {
      levels.at(-1)!.push(token.toLowerCase());
    }
  }
  const tokens = levels.at(-1)!;
  const bracketed = tokens.length === 0 && levels.length > 1;
  const last = (bracketed ? levels.at(-2)! : tokens).at(-1) ?? "";
  if (last === "in" || last === "values") return last;
  if (bracketed) return CLAUSES.has(last) ? "list" : "call";
  // After a dot a keyword is a name.
  const keyword = tokens.findLast((token, at) =>
    CLAUSES.has(token) && tokens[at - 1] !== "." &&
    tokens[at - 1] !== "distinct"
  );
  return CLAUSES.get(keyword ?? "") ?? "list";
}
