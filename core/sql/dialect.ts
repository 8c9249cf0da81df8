export type Dialect = "postgres" | "sqlite";

/** The placeholder for a statement's parameter, counted from 1, as engines are asked with it. */
export function placeholder(dialect: Dialect, position: number): string {
  return `${dialect === "postgres" ? "$" : "?"}${position}`;
}

/** A name as SQL that means exactly that name, in both dialects. */
export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Text as a SQL string, whatever `standard_conforming_strings` is. */
export function quoteString(text: string, dialect: Dialect): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return dialect === "postgres" && text.includes("\\")
    ? `E${quoted.replaceAll("\\", "\\\\")}`
    : quoted;
}
