const QUOTED_OR_COMMENT =
  /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*[^]*?(?:\*\/|$)/g;

/** The SQL at its own length, with comments blanked, and quotes filled with `'`. */
export function outline(sql: string): string {
  return sql.replace(
    QUOTED_OR_COMMENT,
    (text) => (/^[-/]/.test(text) ? " " : "'").repeat(text.length),
  );
}

export function isScript(sql: string): boolean {
  return sql.includes(";") && /;\s*[^\s;]/.test(outline(sql));
}

export function isWrite(sql: string): boolean {
  return /^\s*(with\b[^]*\b)?(insert|update|delete|replace(?!\s*\())\b/i
    .test(outline(sql));
}

/** One statement without the semicolon and comments that end it. */
export function withoutEnding(sql: string): string {
  return sql.slice(0, outline(sql).split(";")[0].trimEnd().length);
}
