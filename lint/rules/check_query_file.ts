import type { QueryProblem } from "@safeql/core/internal/query_file";
import {
  queryFileConnection,
  type QuerySource,
  querySource,
} from "@safeql/project/internal";
import { type Finding, found, type Rule } from "../rule_types/rule.ts";

/** Checks each query of a `.sql` file in a connection's `queries` folder against the schema and the other files. */
export const checkQueryFile: Rule = ({ path, text }, project) => {
  const connection = queryFileConnection(path, project);
  if (!connection) return found([]);
  const source = querySource(path, text, connection);
  const { questions, finish } = project.queryFolder(connection).ask(source);
  return {
    questions,
    finish(answers) {
      const described = finish(answers);
      const skipped = (described?.unchecked ?? [])
        .map(({ message, ...span }) => ({ ...span, reason: message }));
      return {
        checked: described ? source.file.queries.length - skipped.length : 0,
        skipped,
        findings: problemFindings(source, described?.problems ?? []),
      };
    },
  };
};

/** A query file's problems, each with the query that it is in. */
export function problemFindings(
  { text, file }: QuerySource,
  problems: QueryProblem[],
): Finding[] {
  return problems.map((problem) => {
    const query = file.queries.find(({ end }) => problem.start < end);
    // An engine's error that has no place is put at the first word, which does not say which it is.
    const isAtOpening = query?.checks.some((it) => it.start === problem.start);
    return {
      ...problem,
      messageId: "invalidQuery",
      query: query && query.start <= problem.start
        ? text.slice(query.start, query.end)
        : "",
      subjects: isAtOpening ? namesIn(problem.message) : [],
    };
  });
}

/** The names that an engine's message quotes, or gives after a colon. */
function namesIn(message: string): string[] {
  return message.split("\n", 1)[0].match(/"[^"]+"|(?<=: |named )\S+$/g) ?? [];
}
