import process from "node:process";
import type { Analyser } from "@safeql/adapters/internal/engine";
import type { ProjectConnection } from "@safeql/adapters/internal/project";
import {
  type QueryDescription,
  type RowCount,
  SetupError,
  type ValueType,
} from "@safeql/core/internal/describe";
import {
  describeQueryFile,
  type Parameter,
  type QueryProblem,
  readQueryFile,
  requestsOf,
} from "@safeql/core/internal/query_file";
import { readToken } from "@safeql/core/internal/sql";
import {
  keyword,
  printType,
  toParameterType,
  toRowType,
  toTsType,
  type TsType,
} from "@safeql/core/internal/types";
import { findConfigs, openProject, withAnalyser } from "../find_projects.ts";
import type { ExitCode, Invocation } from "../invocation.ts";
import { placerFor } from "../report/diagnostic.ts";
import { codeFrame } from "../report/pretty.ts";
import { Progress } from "../report/progress.ts";
import { painterFor, printable } from "../report/terminal.ts";

/** The JSON output. Its keys are public. */
interface Printed {
  parameters: { name: string; type: string }[];
  columns: { name: string; type: string }[];
  /** Null for a statement with no result. */
  rowType: string | null;
  rowCount: RowCount;
}

/** `safeql describe`. */
export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands, flags } = invocation;
  if (operands.length !== 1 || !operands[0].trim()) {
    throw new SetupError(
      'describe takes one query, in quotes: safeql describe "select 1"',
    );
  }
  const [sql] = operands;
  const connection = await chosenConnection(invocation);
  const progress = new Progress("Loading the schema");
  const result = await withAnalyser(
    invocation,
    (analyser) => describe(sql, connection, analyser),
  ).finally(() => progress.stop());

  if ("message" in result) {
    const place = placerFor("", sql)(result);
    const { line, column } = place;
    const { message } = result;
    if (flags.format === "json") {
      const error = { line, column, message };
      console.log("%s", JSON.stringify({ error }, null, 2));
    }
    const paint = painterFor(process.stderr);
    const frame = codeFrame(sql.split(/\r\n?|\n/)[line - 1], place, paint);
    const heading = `${paint("red", "error")}: ${printable(message)}`;
    console.error("%s", [heading, ...frame].join("\n"));
    return 1;
  }
  console.log(
    "%s",
    flags.format === "json" ? JSON.stringify(result, null, 2) : pretty(result),
  );
  return 0;
}

async function chosenConnection(
  invocation: Invocation,
): Promise<ProjectConnection> {
  const [config] = findConfigs(invocation);
  const { connections } = await openProject(config, invocation);
  const { connection = "1" } = invocation.flags;
  const chosen = connections[Number(connection) - 1];
  if (chosen) return chosen;
  throw new SetupError(
    `There is no connection "${connection}". Give --connection a number from 1 to ${connections.length}.`,
    { file: config },
  );
}

/** Named parameters are read as in a query file. Any other SQL goes to the engine as it is. */
async function describe(
  sql: string,
  connection: ProjectConnection,
  analyser: Analyser,
): Promise<Printed | QueryProblem> {
  const { dialect, engine } = connection;
  const file = readQueryFile(sql, "query.sql", dialect);
  if (file.queries.length === 1 && file.queries[0].parameters.length > 0) {
    const answers = await analyser.describe(engine, requestsOf(file));
    const { queries: [query], problems } = describeQueryFile(
      sql,
      file,
      answers,
      connection,
    );
    if (!query) return problems[0];
    const parameters = query.parameters.map((parameter) => ({
      name: `:${parameter.path.join(".")}`,
      type: printType(namedType(parameter, query.slotTypes, connection)),
    }));
    return { parameters, ...resultOf(query, connection) };
  }

  const [answer] = await analyser.describe(engine, [{ sql, parameters: [] }]);
  if (answer.kind === "error") {
    const { message, hint, position = 0 } = answer;
    const start = Math.min(position, sql.length - 1);
    const { end } = readToken(sql, start, dialect);
    const text = hint ? `${message}\nHint: ${hint}` : message;
    return { start, end, message: text };
  }
  const parameters = answer.parameters.map(({ type }, index) => ({
    name: `${dialect === "sqlite" ? "?" : "$"}${index + 1}`,
    type: printType(toParameterType(type, connection.types)),
  }));
  return { parameters, ...resultOf(answer, connection) };
}

function namedType(
  { slot, form, columns }: Parameter,
  slotTypes: ValueType[],
  { types }: ProjectConnection,
): TsType {
  if (slot === undefined) return keyword("unknown");
  const typeAt = (offset: number): TsType =>
    toParameterType(slotTypes[slot + offset], types);
  if (form === "value") return typeAt(0);
  const fields = columns.map((name, at) => ({ name, type: typeAt(at) }));
  const element: TsType = form === "list"
    ? typeAt(0)
    : { kind: "object", fields };
  return { kind: "array", element };
}

function resultOf(
  { columns, rowCount }: Pick<QueryDescription, "columns" | "rowCount">,
  { types }: ProjectConnection,
): Omit<Printed, "parameters"> {
  return {
    columns: columns.map(({ name, type }) => ({
      name,
      type: printType(toTsType(type, types)),
    })),
    rowType: columns.length > 0 ? printType(toRowType(columns, types)) : null,
    rowCount,
  };
}

function pretty({ parameters, rowType, rowCount }: Printed): string {
  const paint = painterFor(process.stdout);
  const list = parameters.map(({ name, type }) => `${name} ${type}`);
  return Object.entries({
    "Parameters": list.join(", ") || "none",
    "Row type": rowType ?? "none",
    "Row count": rowCount,
  }).map(([label, text]) =>
    paint("bold", `${label}:`.padEnd(12)) + printable(text)
  ).join("\n");
}
