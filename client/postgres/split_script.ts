const TOKEN =
  /--[^\n]*|\/\*|e'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|(\$(?:[a-z_\x80-\uffff][\w\x80-\uffff]*)?\$)[^]*?\1|[\w\x80-\uffff][\w$\x80-\uffff]*|\S/gi;

export interface ScriptStatement {
  sql: string;
  /** Its tokens in lower case, between single spaces, with no comments and `''` for what is quoted. */
  outline: string;
}

/** The statements of a script, as Postgres would divide it. */
export function splitScript(script: string): ScriptStatement[] {
  const statements: ScriptStatement[] = [];
  let start = 0;
  let tokens: string[] = [];
  let parentheses = 0;
  let inBody = false;
  const end = (index: number) => {
    const sql = script.slice(start, index);
    if (tokens.length) statements.push({ sql, outline: tokens.join(" ") });
    start = index + 1;
    tokens = [];
  };
  const pattern = new RegExp(TOKEN);
  for (let match; (match = pattern.exec(script));) {
    if (match[0].startsWith("--")) continue;
    if (match[0] === "/*") {
      const after = commentEnd(script, match.index);
      // One that never ends stays in the text, for the server to refuse.
      if (after === undefined) tokens.push("/*");
      pattern.lastIndex = after ?? script.length;
      continue;
    }
    const quoted = match[1] || /['"]$/.test(match[0]);
    const token = quoted ? "''" : match[0].toLowerCase();
    const previous = tokens.at(-1);
    if (token === "(") parentheses++;
    if (token === ")") parentheses--;
    // The body of a function may be `begin atomic …; end`.
    if (token === "atomic" && previous === "begin") {
      inBody = tokens[0] === "create";
    }
    if (token === "end" && (previous === ";" || previous === "atomic")) {
      inBody = false;
    }
    if (token === ";" && parentheses === 0 && !inBody) end(match.index);
    else tokens.push(token);
  }
  end(script.length);
  return statements;
}

export function mayReturnRows({ outline }: ScriptStatement): boolean {
  return /^(\(|select|values|table|with|show|explain|fetch|call|execute)( |$)| returning /
    .test(outline);
}

/** Block comments nest. */
function commentEnd(script: string, start: number): number | undefined {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark; (mark = marks.exec(script));) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
}
