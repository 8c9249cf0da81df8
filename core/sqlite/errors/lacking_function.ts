import { traverse } from "sqlite3-parser";
import type { QueryError } from "../../describe/mod.ts";
import { foldName } from "../syntax/names.ts";
import { parseStatement } from "../syntax/parse_statement.ts";
import type { SqliteSession } from "../schema/session.ts";

/** The first call of a function that the application's SQLite lacks, whether or not ours has it. */
export function lackingFunction(
  sql: string,
  { lacking }: SqliteSession,
): QueryError | undefined {
  const isMentioned = [...lacking.keys()].some((name) =>
    foldName(sql).includes(name)
  );
  const tree = isMentioned && parseStatement(sql).tree;
  if (!tree) return undefined;
  let error: QueryError | undefined;
  traverse(tree, {
    nodes: {
      FunctionCallExpr: ({ name: { name, span } }) => {
        const hint = lacking.get(foldName(name));
        if (hint === undefined) return;
        const message = `no such function: ${name}`;
        error ??= { kind: "error", message, hint, position: span.offset };
      },
    },
  });
  return error;
}
