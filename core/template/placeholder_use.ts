import { isSignificant, tokenize } from "../sql/tokenize.ts";
import type { RenderedSql } from "./render_sql.ts";

/**
 * What the SQL around a placeholder does with it. A `converted` one is cast or concatenated, so its
 * author expects it to change type. The last three are not placeholders to the database at all.
 */
export type PlaceholderUse =
  | "plain"
  | "converted"
  | "string"
  | "quoted name"
  | "comment";

/** The use of each of a query's values, in order. */
export function placeholderUses(rendered: RenderedSql): PlaceholderUse[] {
  const { sql, dialect, values } = rendered;
  if (values.length === 0 || !/['"`[|]|--|\/\*|::|\$\D|cast/i.test(sql)) {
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
    const converted = next === "::" || next === "||" || text(-1) === "||" ||
      (text(-2) === "cast" && text(-1) === "(");
    return converted ? "converted" : "plain";
  });
}
