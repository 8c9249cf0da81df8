import { basename } from "node:path";
import {
  type QueryConnection,
  queryFileConnection,
} from "@safeql/adapters/internal/queries";
import type { Description } from "@safeql/core/internal/describe";
import {
  type DescribedFile,
  describeQueryFile,
  readQueryFile,
} from "@safeql/core/internal/query_file";
import type { Span } from "@safeql/core/internal/text";
import type { Question, Rule } from "./rule.ts";

/** Checks each query of a `.sql` file in a connection's `queries` folder against the schema. */
export const checkQueryFile: Rule = (file, project) => {
  const connection = file.kind === "sql" &&
    queryFileConnection(file.path, project);
  if (!connection) return { questions: [], finish: () => ({ findings: [] }) };
  const { questions, count, describe } = askAbout(file, connection);
  return {
    questions,
    finish(answers) {
      const described = describe(answers);
      return {
        checked: described ? count : 0,
        findings: (described?.problems ?? []).map((problem) => ({
          ...problem,
          messageId: "invalidQuery",
        })),
      };
    },
  };
};

/** A query file on its way to the engine. */
export interface QueryFileQuestions {
  questions: Question[];
  /** How many queries they are about. */
  count: number;
  /** Nothing if the engine could not start. */
  describe(answers: (Description | undefined)[]): DescribedFile | undefined;
}

/** `at` is where a linter shows that the engine could not start; by default, at the query. */
export function askAbout(
  { path, text }: { path: string; text: string },
  connection: QueryConnection,
  at?: Span,
): QueryFileQuestions {
  const file = readQueryFile(text, basename(path), connection.dialect);
  return {
    questions: file.queries.flatMap(({ checks, nameAt }) =>
      checks.map(({ request }) => ({
        engine: connection.engine,
        request,
        at: at ?? nameAt,
      }))
    ),
    count: file.queries.length,
    describe: (answers) =>
      answers.every((answer) => answer !== undefined)
        ? describeQueryFile(text, file, answers, connection)
        : undefined,
  };
}
