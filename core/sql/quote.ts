import { type Dialect, DIALECTS } from "./dialect.ts";

/** The placeholder for a statement's parameter, counted from 1, as engines are asked with it. */
export function placeholder(dialect: Dialect, position: number): string {
  return DIALECTS[dialect].placeholderSign + position;
}

/** A name as SQL that means exactly that name, in both dialects. */
export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** The name that a word or a quoted name stands for. */
export function unquoteName(
  { kind, text }: { kind: string; text: string },
  dialect: Dialect,
): string {
  if (kind === "quoted name") {
    const [quote, inside] = [text[0], text.slice(1, -1)];
    return quote === "[" ? inside : inside.replaceAll(quote + quote, quote);
  }
  return DIALECTS[dialect].foldsNames
    ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : text;
}

/** Text as a SQL string, whatever `standard_conforming_strings` is. */
export function quoteString(text: string, dialect: Dialect): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return DIALECTS[dialect].hasEscapeStrings && text.includes("\\")
    ? `E${quoted.replaceAll("\\", "\\\\")}`
    : quoted;
}
