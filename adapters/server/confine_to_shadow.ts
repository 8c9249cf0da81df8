import {
  isSignificant,
  quoteIdentifier,
  tokenize,
} from "@safeql/core/internal/sql";
import { concernsOnlyServer } from "../postgres/concerns_only_server.ts";

/** In an outline, a quoted name or a constant is `_`. */
const DATABASE_SETTING =
  /^alter database \S+ (?=(?:set|reset) (?!tablespace ))/;
const ROLE_SETTING =
  /^(alter (?:role|user) \S+ )(?:in database \S+ )?(?=(?:set|reset) )/;
const REACHES_OUTSIDE =
  /^(?:alter database|(?:alter|drop) (?:role|group|user(?! mapping))|reassign owned|comment on (?:database|role|tablespace)|(?:grant|revoke) .*\bon (?:database|tablespace|parameter)) (?!\. |to |from )/;

/**
 * A migration's statement as it may run in a shadow database, on a server that holds real ones too.
 * Settings go to the shadow database alone. What would change another database or an existing role
 * gives nothing: it has no bearing on types.
 */
export function confineToShadow(
  sql: string,
  shadow: string,
): string | undefined {
  if (/^(?:insert|update|delete|select|copy)\b/i.test(sql)) return sql;
  const tokens = tokenize(sql, "postgres").filter(isSignificant);
  const outline = tokens.map(({ kind, text }) =>
    kind === "word" || text === "." ? `${text.toLowerCase()} ` : "_ "
  ).join("");
  const startAfter = (words: string): number =>
    tokens[words.split(" ").length - 1].start;
  const database = `database ${quoteIdentifier(shadow)}`;

  const [ofDatabase] = DATABASE_SETTING.exec(outline) ?? [];
  if (ofDatabase) {
    return `alter ${database} ${sql.slice(startAfter(ofDatabase))}`;
  }
  const [ofRole, role] = ROLE_SETTING.exec(outline) ?? [];
  if (ofRole) {
    return `${sql.slice(0, startAfter(role))} in ${database} ${
      sql.slice(startAfter(ofRole))
    }`;
  }
  return concernsOnlyServer(outline) || REACHES_OUTSIDE.test(outline)
    ? undefined
    : sql;
}
