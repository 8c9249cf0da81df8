import assert from "node:assert/strict";
import type {
  SchemaInput,
  SchemaStatement,
} from "@safeql/adapters/internal/input";
import type { Engine } from "@safeql/core/internal/describe";
import type { Dialect } from "@safeql/core/internal/sql";
import { parseSchemaStatements } from "../../project/migrations/read_sql_file.ts";

/** A schema of these files, whose statements have `flags`. In a script, a `?` makes a statement unread. */
export function flaggedInput(
  dialect: Dialect,
  files: Record<string, string>,
  flags: Pick<SchemaStatement, "mayWait" | "fromCode"> = {},
): SchemaInput {
  const statements = Object.entries(files)
    .flatMap(([file, text]) => parseSchemaStatements(text, file, { dialect }))
    .map((statement) => ({
      ...statement,
      ...flags,
      ...flags.fromCode && statement.text.includes("?") &&
        { unread: "a part of it is not known" },
    }));
  return {
    dialect,
    source: { kind: "definitions", paths: Object.keys(files) },
    projectDir: ".",
    plugins: [],
    readStatements: () => statements,
    readSetup: () => [],
    readExtensions: () => ({}),
    loadPlugins: () => Promise.resolve([]),
  };
}

/** Asserts what becomes of each query. */
export async function verdicts(
  engine: Engine,
  expected: Record<string, "ok" | "error" | "unchecked">,
): Promise<void> {
  const queries = Object.keys(expected);
  const answers = await engine.describe(
    queries.map((sql) => ({ sql, parameters: [] })),
  );
  const actual = answers.map((answer, index) => {
    if (answer.kind !== "error") return "ok";
    if (answer.unchecked) return "unchecked";
    return expected[queries[index]] === "error" ? "error" : answer.message;
  });
  assert.deepEqual(
    Object.fromEntries(queries.map((sql, index) => [sql, actual[index]])),
    expected,
  );
}
