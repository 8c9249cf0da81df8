import type { Returns } from "./client.ts";

/** SQL with its values kept apart. A client takes it as a query, and so does `pg`. */
export interface SqlFragment {
  /** With `$1`, `$2`, … for placeholders. */
  readonly text: string;
  readonly values: unknown[];
  /** With `?` for placeholders. */
  readonly sql: string;
  readonly args: unknown[];
}

/** Holds the text between a fragment's values. JSON has no symbols, so no input can pose as a fragment. */
const PIECES = Symbol.for("@safeql/client/pieces");

type Built = SqlFragment & { [PIECES]: string[] };

/**
 * Builds a query. Each value becomes a parameter, except another fragment, which is spliced in.
 *
 * ```ts
 * const recent = sql`created_at > ${new Date(0)}`;
 * const query = sql`select id from posts where author = ${7} and ${recent}`;
 * query.text; // "select id from posts where author = $1 and created_at > $2"
 * ```
 */
export function sql(
  strings: TemplateStringsArray,
  ...values: unknown[]
): SqlFragment;
export function sql<T>(
  strings: TemplateStringsArray,
  ...values: unknown[]
): SqlFragment & Returns<T>;
export function sql(
  strings: TemplateStringsArray,
  ...values: unknown[]
): SqlFragment {
  if (!Array.isArray(strings?.raw)) {
    throw new TypeError(
      "sql is a template tag: write sql`…`. To run a string, pass { sql, args } to the client.",
    );
  }
  // A piece with an escape that JavaScript lacks, such as a regex's \1, has only its raw form.
  const textAt = (index: number) => strings[index] ?? strings.raw[index];
  const pieces = [textAt(0)];
  const args: unknown[] = [];
  values.forEach((value, index) => {
    const nested = (value as Partial<Built> | null | undefined)?.[PIECES];
    const [first, ...rest] = nested ?? ["", ""];
    pieces[pieces.length - 1] += first;
    for (const piece of rest) pieces.push(piece);
    for (const arg of nested ? (value as Built).args : [value]) args.push(arg);
    pieces[pieces.length - 1] += textAt(index + 1);
  });
  const fragment: Built = {
    text: pieces.reduce((text, piece, index) => `${text}$${index}${piece}`),
    values: args,
    sql: pieces.join("?"),
    args,
    [PIECES]: pieces,
  };
  return fragment;
}
