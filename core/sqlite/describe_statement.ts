import type { DescribeRequest, Description } from "../describe/mod.ts";
import { inferStatement } from "../infer/mod.ts";
import { splitStatements } from "../sql/split_statements.ts";
import { describeCommand, isCommand } from "./describe_command.ts";
import { explainError } from "./errors/explain_error.ts";
import { missingColumn } from "./errors/missing_column.ts";
import { withJsonSubtype } from "./lower/json_subtype.ts";
import { lowerStatement } from "./lower/lower_statement.ts";
import type { LoweredSchema } from "./lower/lowered_schema.ts";
import { Parameters } from "./lower/parameters.ts";
import type { OutputColumn } from "./lower/scope.ts";
import { foldName, significantTokens } from "./names.ts";
import { parseStatement } from "./parse_statement.ts";
import { untypedDescription } from "./untyped_description.ts";

/** SQLite judges the statement and names its columns; we work out their types. */
export function describeStatement(
  { sql, parameters: hints }: DescribeRequest,
  schema: LoweredSchema,
): Description {
  const all = significantTokens(sql);
  const tokens = all.filter(({ text }) => text !== ";");
  if (tokens.length === 0) {
    return untypedDescription([], new Parameters([], hints));
  }
  const second = tokens.length < all.length &&
    splitStatements(sql, "sqlite")[1];
  if (second) {
    return {
      kind: "error",
      message: "SQLite prepares one statement at a time, and this is a second.",
      hint: "Send each statement as a query of its own.",
      position: second.start,
    };
  }
  if (isCommand(tokens)) return describeCommand(sql, tokens, hints, schema);

  const prepared = schema.catalog.session.prepare(sql);
  if (prepared.kind === "failed") {
    return explainError(prepared.message, sql, schema.catalog);
  }
  const { tree } = parseStatement(sql);
  const missing = tree?.type === "InsertStmt" &&
    missingColumn(tree, schema.catalog);
  if (missing) return missing;

  const parameters = new Parameters(tokens, hints);
  try {
    const lowered = tree && lowerStatement(tree, schema.scope(sql, parameters));
    if (lowered && agree(lowered.columns, prepared.columns)) {
      parameters.settle();
      const inference = inferStatement(
        { query: lowered.query, reevaluatesVolatile: true },
        parameters.hints,
      );
      return {
        kind: "query",
        parameters: parameters.describe(inference.parameters),
        columns: prepared.columns.map((name, index) => ({
          name,
          type: withJsonSubtype(
            inference.columns[index],
            lowered.columns[index].values,
          ),
          position: lowered.columns[index].position,
        })),
        rowCount: inference.rowCount,
      };
    }
  } catch {
    // SQLite took the statement, so it is valid. It has a form that we cannot read, or is too deep for the stack.
  }
  return untypedDescription(prepared.columns, parameters);
}

/** Whether we expanded each `*` as SQLite did. It may number a repeated name differently. */
function agree(columns: OutputColumn[], names: string[]): boolean {
  const stem = (name: string): string => foldName(name).replace(/:\d+$/, "");
  return columns.length === names.length &&
    columns.every(({ name, starred }, index) =>
      !starred || stem(name) === stem(names[index])
    );
}
