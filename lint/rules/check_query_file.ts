import { queryFileConnection, querySource } from "@safeql/project/internal";
import { found, type Rule } from "../rule_types/rule.ts";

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
        findings: (described?.problems ?? []).map((problem) => ({
          ...problem,
          messageId: "invalidQuery",
        })),
      };
    },
  };
};
