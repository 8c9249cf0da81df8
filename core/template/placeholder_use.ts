import { isLoneSortKey } from "../sql/sort_key.ts";
import { isSignificant, tokenize } from "../sql/tokenize.ts";
import type { RenderedSql } from "./render_sql.ts";

/**
 * What the SQL around a placeholder does with it. The author of one that is `cast`, or `joined` with
 * `||`, expects it to change type. A `sort key` is the whole of one. The last three are not placeholders to the database at all.
 */
export type PlaceholderUse =
  | "plain"
  | "cast"
  | "joined"
  | "sort key"
  | "string"
  | "quoted name"
  | "comment";

/** The use of each of a query's values, in order. */
export function placeholderUses(rendered: RenderedSql): PlaceholderUse[] {
  const { sql, dialect, values } = rendered;
  if (values.length === 0 || !/['"`[|]|--|\/\*|::|\$\D|cast|order/i.test(sql)) {
    return values.map(() => "plain");
  }
  const all = tokenize(sql, dialect);
  const tokens = all.filter(isSignificant);
  let [inAll, at] = [0, 0];
  return values.map(({ start }) => {
    if (all[inAll].start > start) [inAll, at] = [0, 0];
    while (all[inAll].end <= start) inAll++;
    const { kind } = all[inAll];
    if (kind === "string" || kind === "quoted name" || kind === "comment") {
      return kind;
    }
    while (tokens[at].end <= start) at++;
    const text = (offset: number): string | undefined =>
      tokens[at + offset]?.text.toLowerCase();
    const next = text(-1) === "(" && text(1) === ")" ? text(2) : text(1);
    if (isLoneSortKey((i) => text(i - at) ?? "", at)) return "sort key";
    if (next === "::" || (text(-2) === "cast" && text(-1) === "(")) {
      return "cast";
    }
    return next === "||" || text(-1) === "||" ? "joined" : "plain";
  });
}
