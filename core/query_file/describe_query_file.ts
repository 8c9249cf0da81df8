import type { Connection, GenerateOptions } from "../config/connection.ts";
import type {
  Description,
  QueryDescription,
  QueryError,
} from "../describe/mod.ts";
import { readToken } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";
import { type KeyClash, rowKeys } from "../types/row_keys.ts";
import { transformFieldName } from "../types/transform_field_name.ts";
import type {
  DescribedQuery,
  NamedQuery,
  QueryFile,
  QueryProblem,
  StatementCheck,
} from "./query_file.ts";

export interface DescribedFile {
  queries: DescribedQuery[];
  /** In order of place. A module is generated only if there are none. */
  problems: QueryProblem[];
  /** Why a query that may be right could not be checked. It gets no function. */
  unchecked: QueryProblem[];
}

type Settings = Pick<Connection, "dialect" | "generate"> & {
  types?: Pick<Connection["types"], "driver">;
};

/** How the engines word a failure to parse. */
const SYNTAX_ERROR =
  /syntax error|^unterminated |^incomplete input|^unrecognized token/;

/** The key that a column has in generated code. */
export function fieldNameOf(
  column: string,
  casing: GenerateOptions["casing"],
): string {
  return transformFieldName(column, casing === "camel" ? "camel" : undefined);
}

/** Joins a file with the answers to its queries' checks, and places each fault in its text. */
export function describeQueryFile(
  text: string,
  file: QueryFile,
  answers: Description[],
  settings: Settings,
): DescribedFile {
  const queries: DescribedQuery[] = [];
  const problems = [...file.problems];
  const unchecked: QueryProblem[] = [];
  let next = 0;
  for (const query of file.queries) {
    const before = problems.length + unchecked.length;
    let described: QueryDescription | undefined;
    for (const check of query.checks) {
      const answer = answers[next++];
      const spanAt = (position = 0): Span =>
        spanInFile(text, check, position, settings);
      if (answer.kind === "error" && answer.unchecked && !check.syntaxOnly) {
        unchecked.push({
          ...spanAt(answer.position),
          message: answer.unchecked,
        });
      } else if (answer.kind === "error") {
        if (
          !check.syntaxOnly || answer.transient ||
          SYNTAX_ERROR.test(answer.message)
        ) {
          problems.push({
            ...spanAt(answer.position),
            message: explain(answer, check),
          });
        }
      } else if (query.checks.length === 1) {
        const { kept, clashes } = rowKeys(
          answer.columns,
          check.request.sql,
          (name) => fieldNameOf(name, settings.generate.casing),
          settings.types?.driver,
        );
        described = { ...answer, columns: kept };
        problems.push(
          ...clashes.map((it) => ({
            ...spanAt(it.column.position),
            message: explainClash(it),
          })),
          ...parameterFaults(query, answer, settings),
        );
      }
    }
    if (problems.length + unchecked.length > before) continue;
    queries.push({
      ...query,
      slotTypes: described?.parameters.map((it) => it.listedType ?? it.type) ??
        [],
      columns: described?.columns ?? [],
      rowCount: described?.rowCount ?? "none",
    });
  }
  problems.sort((a, b) => a.start - b.start);
  return { queries, problems, unchecked };
}

/** The token or parameter of the file that a position in the request's SQL came from. */
function spanInFile(
  text: string,
  check: StatementCheck,
  position: number,
  { dialect }: Settings,
): Span {
  const last = check.replaced.findLast(({ start }) => start <= position);
  if (last && position < last.end) {
    return { start: last.use.start, end: last.use.end };
  }
  const offset = last
    ? last.use.end + position - last.end
    : check.start + position;
  if (offset >= check.end) return { start: check.end - 1, end: check.end };
  return { start: offset, end: readToken(text, offset, dialect).end };
}

/** The engine's words, with placeholders called by the names that the user gave them. */
function explain(
  { message, hint }: QueryError,
  { replaced }: StatementCheck,
): string {
  const named = message.replace(
    /(?<=parameter |near ")[$?](\d+)/g,
    (placeholder, number) => {
      const found = replaced.find(({ use }) =>
        use.parameter.slot === number - 1
      );
      return found ? `:${found.use.parameter.path.join(".")}` : placeholder;
    },
  );
  return hint ? `${named}\nHint: ${hint}` : named;
}

function explainClash({ key, column: { name }, earlier }: KeyClash): string {
  const cause = earlier.name === name
    ? `Duplicate result column "${name}": a row can hold only one of them.`
    : `The result columns "${earlier.name}" and "${name}" are both ${key} in camel case.`;
  return `${cause} Rename one with AS.`;
}

function parameterFaults(
  { parameters, checks: [{ replaced }] }: NamedQuery,
  description: QueryDescription,
  settings: Settings,
): QueryProblem[] {
  return parameters.flatMap((parameter) => {
    const { path, nullable, tested, slot, columns } = parameter;
    const column = nullable && slot !== undefined &&
      description.parameters[slot].notNullColumn;
    const keys = columns.map((name) =>
      fieldNameOf(name, settings.generate.casing)
    );
    const twice = keys.find((key, index) => keys.indexOf(key) < index);
    // A statement that tests the value for null may well keep a null away from the column.
    const message = column && !tested
      ? `:${
        path.join(".")
      }? may be null, but ${column} is NOT NULL. Remove the ?, or give a default with coalesce.`
      : twice !== undefined
      ? `Two columns of :${
        path.join(".")
      } would both be the field ${twice}. List each once, or set generate.casing to "preserve".`
      : undefined;
    if (!message) return [];
    const { start, end } = replaced.find(({ use }) =>
      use.parameter === parameter
    )!.use;
    return [{ start, end, message }];
  });
}
