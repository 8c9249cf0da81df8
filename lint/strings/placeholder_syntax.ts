// Whose placeholders some SQL has, and where they are.
import { type Dialect, DIALECTS, tokenize } from "@safeql/core/internal/sql";
import {
  libraryPlaceholders,
  nativePlaceholders,
  type PlaceholderSyntax,
  type WrittenPlaceholder,
} from "@safeql/core/internal/template";
import type { CallShape } from "./call_shape.ts";
import type { GivenValues } from "./given_values.ts";

export interface Placeholders {
  /** The library that writes the SQL, if that is known. */
  syntax?: PlaceholderSyntax;
  /** Those that it replaces. There are none where it leaves them to the database. */
  replaced?: (WrittenPlaceholder & { isQuoted: boolean })[];
}

/** The placeholders that a library replaces before the database sees the SQL. */
export function replacedPlaceholders(
  sql: string,
  given: GivenValues | undefined,
  shape: CallShape,
  dialect: Dialect,
): Placeholders {
  const named = (given ? given.named : true) &&
    namedSyntax(sql, shape, dialect);
  const hasFilter = !shape.values &&
    /\$\d+:(?:name|alias|raw|value|csv|list|json)\b/.test(sql);
  const syntax = named || shape.syntax ||
    (hasFilter ? "pg-promise" : undefined);
  if (!syntax) return {};

  const tokens = tokenize(sql, dialect);
  const all = libraryPlaceholders(sql, syntax, !!named)?.map((it) => ({
    ...it,
    isQuoted: /^(?:string|comment|quoted name)$/.test(
      tokens.find(({ end }) => end > it.start)!.kind,
    ),
  }));
  // With no values, a library leaves what is in strings as it is.
  const isBare = given && !given.named && !given.isOpen &&
    given.list.length === 0;
  const replaced = all?.filter(({ start, name, isQuoted }) => {
    if (syntax !== "knex" || name === undefined) return !(isBare && isQuoted);
    // Knex leaves a name that has no value, which is right in `'HH24:MI'` and in the slice `[1:n]`.
    return given?.named?.fields.has(name) ||
      !(isQuoted || /\[\s*\w+\s*$/.test(sql.slice(0, start)));
  });
  return { syntax, replaced };
}

/** Whether some SQL could take an object of values. */
export function takesNames(
  sql: string,
  shape: CallShape,
  dialect: Dialect,
): boolean {
  return DIALECTS[dialect].hasNamedParameters && !shape.syntax
    ? nativePlaceholders(sql, dialect).some(({ text }) => text !== "?")
    : namedSyntax(sql, shape, dialect) !== undefined;
}

/** A function that is not known may be any library's, if the SQL has names that the database would refuse. */
function namedSyntax(
  sql: string,
  { syntax, values }: CallShape,
  dialect: Dialect,
): PlaceholderSyntax | undefined {
  const mayBeAny = !syntax && !values && !DIALECTS[dialect].hasNamedParameters;
  // Knex is not given an object for the sake of `'HH24:MI'`.
  const code = !mayBeAny && syntax !== "knex" ? sql : tokenize(sql, dialect)
    .map(({ kind, text }) => /^(?:string|comment)$/.test(kind) ? " " : text)
    .join("").replace(/\[[^\]]*:[^\]]*\]/g, "");
  const all: PlaceholderSyntax[] = mayBeAny
    ? ["pg-promise", "knex", "$name"]
    : [];
  return (syntax ? [syntax] : all).find((it) =>
    libraryPlaceholders(code, it, true)!.some(({ name }) =>
      /^\D/.test(name ?? "")
    )
  );
}
