import process from "node:process";
import {
  type QueryDescription,
  type RowCount,
  SetupError,
  type ValueType,
} from "@safeql/core/internal/describe";
import {
  type Parameter,
  type QueryProblem,
  readQueryFile,
} from "@safeql/core/internal/query_file";
import { placeholder, readToken } from "@safeql/core/internal/sql";
import {
  keyword,
  printType,
  toParameterType,
  toRowType,
  toTsType,
  type TsType,
} from "@safeql/core/internal/types";
import {
  askAbout,
  placerFor,
  type Project,
  type ProjectConnection,
} from "@safeql/project/internal";
import { printLine } from "../report/output.ts";
import { codeFrame } from "../report/pretty.ts";
import { withProgress } from "../report/progress.ts";
import { painterFor, printable } from "../report/terminal.ts";
import { findConfigs, withProjects } from "../run/find_projects.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";

/** The JSON output. Its keys are public. */
interface Printed {
  parameters: { name: string; type: string }[];
  columns: { name: string; type: string; nullReason?: string }[];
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
  const result = await withProjects(invocation, async (projects) => {
    const project = await projects.open(findConfigs(invocation)[0]);
    const connection = chosenConnection(project, invocation);
    return withProgress(
      () => describe(sql, connection, project),
    );
  });

  if ("unchecked" in result) {
    const text = `Not checked. ${printable(result.unchecked)}`;
    printLine(
      flags.format === "json" ? JSON.stringify(result, null, 2) : text,
    );
    return 0;
  }
  if ("message" in result) {
    const place = placerFor("", sql)(result);
    const { line, column } = place;
    const { message } = result;
    if (flags.format === "json") {
      const error = { line, column, message };
      printLine(JSON.stringify({ error }, null, 2));
    }
    const paint = painterFor(process.stderr);
    const frame = codeFrame(sql.split(/\r\n?|\n/)[line - 1], place, paint);
    const heading = `${paint("red", "error")}: ${printable(message)}`;
    console.error("%s", [heading, ...frame].join("\n"));
    return 1;
  }
  printLine(
    flags.format === "json" ? JSON.stringify(result, null, 2) : pretty(result),
  );
  return 0;
}

function chosenConnection(
  { connections, configFile }: Project,
  { flags: { connection = "1" } }: Invocation,
): ProjectConnection {
  const chosen = connections[Number(connection) - 1];
  if (chosen) return chosen;
  throw new SetupError(
    `There is no connection "${connection}". Give --connection a number from 1 to ${connections.length}.`,
    { file: configFile! },
  );
}

/** Named parameters are read as in a query file. Any other SQL goes to the engine as it is. */
async function describe(
  sql: string,
  connection: ProjectConnection,
  project: Project,
): Promise<Printed | QueryProblem | { unchecked: string }> {
  const { dialect, engine } = connection;
  const file = readQueryFile(sql, "query.sql", dialect);
  if (file.queries.length === 1 && file.queries[0].parameters.length > 0) {
    const { questions, finish } = askAbout({ text: sql, file }, connection);
    const answers = await project.describe(questions);
    const { queries: [query], problems, unchecked } = finish(answers)!;
    if (!query) return problems[0] ?? { unchecked: unchecked[0].message };
    const parameters = query.parameters.map((parameter) => ({
      name: `:${parameter.path.join(".")}`,
      type: printType(namedType(parameter, query.slotTypes, connection)),
    }));
    return { parameters, ...resultOf(query, connection) };
  }

  const request = { sql, parameters: [] };
  const at = { start: 0, end: sql.length };
  const answer = (await project.describe([{ engine, request, at }]))[0]!;
  if (answer.kind === "error") {
    const { message, hint, position = 0, unchecked } = answer;
    if (unchecked) return { unchecked };
    const start = Math.min(position, sql.length - 1);
    const { end } = readToken(sql, start, dialect);
    const text = hint ? `${message}\nHint: ${hint}` : message;
    return { start, end, message: text };
  }
  const parameters = answer.parameters.map(({ type, listedType }, index) => ({
    name: placeholder(dialect, index + 1),
    type: printType(toParameterType(listedType ?? type, connection.types)),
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
    columns: columns.map(({ name, type, nullReason }) => ({
      name,
      type: printType(toTsType(type, types)),
      nullReason,
    })),
    rowType: columns.length > 0 ? printType(toRowType(columns, types)) : null,
    rowCount,
  };
}

function pretty({ parameters, columns, rowType, rowCount }: Printed): string {
  const paint = painterFor(process.stdout);
  const list = parameters.map(({ name, type }) => `${name} ${type}`);
  const reasons = columns.flatMap(({ name, nullReason }) =>
    nullReason ? [`${name}, because ${nullReason}`] : []
  );
  return [
    ["Parameters:", list.join(", ") || "none"],
    ["Row type:", rowType ?? "none"],
    ["Row count:", rowCount],
    ...reasons.map((reason, index) => [index ? "" : "Nullable:", reason]),
  ].map(([label, text]) => paint("bold", label.padEnd(12)) + printable(text))
    .join("\n");
}
