import { dirname, join } from "node:path";
import { openSqliteEngine } from "../../adapters/sqlite/open_sqlite_engine.ts";
import type { Engine } from "../../core/describe/mod.ts";
import { schemaInput } from "../../project/schema/schema_input.ts";
import { type InferenceCase, readCases, summarise } from "./inference_cases.ts";
import { CHECKOUT } from "./scratch_project.ts";

const TESTDATA = join(CHECKOUT, "adapters/sqlite/testdata");

/** The schema and rows that the SQLite cases run on. */
export const CASE_SCHEMA: string = join(TESTDATA, "schema.sql");

export function sqliteCases(): [string, InferenceCase[]][] {
  return readCases(join(TESTDATA, "cases"));
}

export function openSqlite(
  kind: "migrations" | "definitions" | "file",
  path: string,
): Promise<Engine> {
  const source = kind === "definitions"
    ? { kind, paths: [path] }
    : { kind, path };
  const projectDir = dirname(path);
  return openSqliteEngine(schemaInput({
    dialect: "sqlite",
    source,
    projectDir,
    plugins: [],
  }));
}

/** What an engine says of each statement, on one line. */
export async function summaries(
  engine: Engine,
  ...statements: string[]
): Promise<string[]> {
  const answers = await engine.describe(
    statements.map((sql) => ({ sql, parameters: [] })),
  );
  return answers.map((answer, index) =>
    summarise(answer, statements[index], "sqlite")
  );
}
