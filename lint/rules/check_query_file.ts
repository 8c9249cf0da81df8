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
      return {
        checked: described ? source.file.queries.length : 0,
        findings: (described?.problems ?? []).map((problem) => ({
          ...problem,
          messageId: "invalidQuery",
        })),
      };
    },
  };
};
