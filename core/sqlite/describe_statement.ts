import type {
  DescribeRequest,
  Description,
  ValueType,
} from "../describe/mod.ts";
import { inferStatement } from "../infer/mod.ts";
import { splitStatements } from "../sql/split_statements.ts";
import { describeCommand, isCommand } from "./describe_command.ts";
import { explainError } from "./errors/explain_error.ts";
import { lackingFunction } from "./errors/lacking_function.ts";
import { missingColumn } from "./errors/missing_column.ts";
import { UnreadableSql } from "./syntax/fallbacks.ts";
import { withJsonSubtype } from "./lower/json_subtype.ts";
import { lowerStatement } from "./lower/lower_statement.ts";
import type { LoweredSchema } from "./lower/lowered_schema.ts";
import { Parameters } from "./lower/parameters.ts";
import type { OutputColumn } from "./lower/scope.ts";
import { foldName, significantTokens } from "./syntax/names.ts";
import { requireTree } from "./syntax/parse_statement.ts";
import { withSentNames } from "./sent_names.ts";
import { ANY_OR_NULL } from "./values/storage_classes.ts";
import { untypedDescription } from "./untyped_description.ts";

const ANY_RESULT: ValueType = { ...ANY_OR_NULL, jsonSubtype: true };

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

  const lacking = lackingFunction(sql, schema.catalog.session);
  if (lacking) return lacking;
  const prepared = schema.catalog.session.prepare(sql);
  if (prepared.kind === "failed") {
    return explainError(prepared.message, sql, schema.catalog);
  }
  const { value, causes } = schema.fallbacks.during(() =>
    schema.fallbacks.attempt(
      "the query",
      () =>
        describeQuery(
          sql,
          prepared.columns,
          new Parameters(tokens, hints),
          schema,
        ),
    )
  );
  const description = value ??
    untypedDescription(
      prepared.columns,
      new Parameters(tokens, hints),
      ANY_RESULT,
    );
  if (description.kind === "error") return description;
  return withSentNames(
    { ...description, ...causes.length > 0 && { fallbacks: causes } },
    sql,
    hints,
    schema.catalog.session,
  );
}

function describeQuery(
  sql: string,
  names: string[],
  parameters: Parameters,
  schema: LoweredSchema,
): Description {
  const tree = requireTree(sql);
  const missing = tree.type === "InsertStmt" &&
    missingColumn(tree, schema.catalog);
  if (missing) return missing;

  const lowered = lowerStatement(tree, schema.scope(sql, parameters));
  // EXPLAIN has columns of its own.
  if (!lowered) return untypedDescription(names, parameters);
  if (!agree(lowered.columns, names)) {
    throw new UnreadableSql("SQLite finds other columns in it");
  }
  parameters.settle();
  const inference = inferStatement(
    { query: lowered.query, reevaluatesVolatile: true },
    parameters.hints,
  );
  const same = inference.sameColumns(names);
  return {
    kind: "query",
    parameters: parameters.describe(inference.parameters),
    columns: lowered.columns.map(({ values, position }, index) => ({
      name: names[index],
      type: withJsonSubtype(inference.columns[index], values),
      position,
      ...inference.nullReasons[index] &&
        { nullReason: inference.nullReasons[index] },
      ...same[index] !== undefined && { sameAs: same[index] },
    })),
    rowCount: inference.rowCount,
  };
}

/** Whether we expanded each `*` as SQLite did. It may number a repeated name differently. */
function agree(columns: OutputColumn[], names: string[]): boolean {
  const stem = (name: string): string => foldName(name).replace(/:\d+$/, "");
  return columns.length === names.length &&
    columns.every(({ name, starred }, index) =>
      !starred || stem(name) === stem(names[index])
    );
}
