import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openSqliteEngine } from "../adapters/sqlite/open_sqlite_engine.ts";
import type { Engine } from "../core/describe/mod.ts";
import { CHECKOUT } from "./scratch_project.ts";
import { summarise } from "./sqlite_descriptions.ts";

const TESTDATA = join(CHECKOUT, "adapters/sqlite/testdata");

/** The schema and rows that the SQLite cases run on. */
export const CASE_SCHEMA: string = join(TESTDATA, "schema.sql");

export interface SqliteCase {
  sql: string;
  /** As `summarise` writes it. */
  expected: string;
}

/** The cases of each subject. In their files, a statement is followed by `--> ` and its summary. */
export function sqliteCases(): [string, SqliteCase[]][] {
  return readdirSync(join(TESTDATA, "cases")).sort().map((file) => {
    const text = readFileSync(join(TESTDATA, "cases", file), "utf8");
    const cases = text.trim().split(/(?:\r?\n){2}/).map((block) => {
      const [sql, expected] = block.split(/\r?\n--> /);
      return { sql, expected };
    });
    return [file.replace(".sql", ""), cases];
  });
}

export function openSqlite(
  kind: "migrations" | "definitions" | "file",
  path: string,
): Promise<Engine> {
  const source = { kind, path };
  const projectDir = dirname(path);
  return openSqliteEngine({
    dialect: "sqlite",
    source,
    projectDir,
    plugins: [],
  });
}

/** What an engine says of each statement, on one line. */
export async function summaries(
  engine: Engine,
  ...statements: string[]
): Promise<string[]> {
  const answers = await engine.describe(
    statements.map((sql) => ({ sql, parameters: [] })),
  );
  return answers.map((answer, index) => summarise(answer, statements[index]));
}
