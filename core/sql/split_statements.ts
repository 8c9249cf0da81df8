import type { Dialect } from "./dialect.ts";
import { StatementEnd } from "./statement_end.ts";
import { isSignificant, readToken } from "./tokenize.ts";

/** From a statement's first token to its last, without the comments around it or its semicolon. */
export interface Statement {
  text: string;
  start: number;
  end: number;
}

/** The statements in plain SQL. Empty ones are left out, and the last needs no semicolon. */
export function splitStatements(sql: string, dialect: Dialect): Statement[] {
  const statements: Statement[] = [];
  let ending = new StatementEnd(dialect);
  let [start, end] = [-1, -1];
  const finish = (): void => {
    if (start < 0) return;
    statements.push({ text: sql.slice(start, end), start, end });
    start = -1;
    ending = new StatementEnd(dialect);
  };
  for (let at = 0; at < sql.length;) {
    const token = readToken(sql, at, dialect);
    at = token.end;
    if (!isSignificant(token)) continue;
    if (ending.isAt(token)) finish();
    else [start, end] = [start < 0 ? token.start : start, token.end];
  }
  finish();
  return statements;
}
