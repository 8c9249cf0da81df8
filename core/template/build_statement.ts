import type { Dialect } from "../sql/dialect.ts";
import type { Variant } from "./query_part.ts";
import { renderSql } from "./render_sql.ts";

/** How `buildStatement` writes placeholders. */
export interface StatementOptions {
  /** Postgres, the default, gets `$1`, and SQLite `?1`. */
  dialect?: Dialect;
  /** For Postgres, the SQL type to which each value is cast, where it has one. */
  casts?: readonly (string | undefined)[];
}

/**
 * The statement that a template stands for, given the texts around its values. Each value becomes a placeholder.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { buildStatement } from "@safeql/core";
 *
 * const sql = (texts: TemplateStringsArray, ..._values: unknown[]) => buildStatement(texts);
 * assert.equal(sql`select * from users where id = ${7}`, "select * from users where id = $1");
 * assert.equal(buildStatement(["select ", ", ", ""], { casts: ["int4"] }), "select $1::int4, $2");
 * assert.equal(buildStatement(["select ", ""], { dialect: "sqlite" }), "select ?1");
 * ```
 */
export function buildStatement(
  texts: readonly string[],
  { dialect = "postgres", casts = [] }: StatementOptions = {},
): string {
  const place = { start: 0, end: 0 };
  const parts = texts.flatMap((sql): Variant => [
    { kind: "value", type: { kind: "keyword", name: "unknown" }, place },
    { kind: "text", sql, place },
  ]).slice(1);
  let next = 0;
  return renderSql(parts, dialect, () => casts[next++]).sql;
}
