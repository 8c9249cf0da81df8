import { dirname, relative, sep } from "node:path";
import type { Project } from "@safeql/adapters/internal/project";
import { modulePathOf } from "@safeql/adapters/internal/queries";
import { queryIdentity } from "@safeql/core/internal/format";
import { cookText } from "@safeql/core/internal/template";
import { type FiledQuery, queryIndex } from "../sql_text/query_index.ts";
import {
  isClientName,
  writtenQueries,
  type WrittenQuery,
} from "../sql_text/written_queries.ts";
import { spanOf } from "../syntax/nodes.ts";
import type { Outcome, Rule, ScriptFile } from "./rule.ts";

/** Reports an inline query that a query file already holds, and names the function to import. */
export const queryNaming: Rule = (file, project) => ({
  questions: [],
  finish: () =>
    file.kind === "script" ? findDuplicates(file, project) : { findings: [] },
});

function findDuplicates(file: ScriptFile, project: Project): Outcome {
  const candidates = writtenQueries(file, project).filter((query) =>
    isRun(query, project) &&
    (query.literal.type === "Literal" || query.literal.expressions.length === 0)
  );
  if (candidates.length === 0) return { findings: [] };

  const { queries, dependencies } = queryIndex(project);
  const findings = candidates.flatMap(({ node, literal, connection }) => {
    const [start, end] = literal.range;
    const sql = cookText(file.text.slice(start + 1, end - 1));
    // Another connection's function would run on another database.
    const filed = queries.get(queryIdentity(sql))?.find(({ queriesDir }) =>
      !project.connections.some((other) =>
        connection?.queries && other.queries === queriesDir &&
        connection.queries !== queriesDir
      )
    );
    if (!filed) return [];
    const message = messageFor(filed, file, project);
    return [{ ...spanOf(node), messageId: "duplicateQuery", message }];
  });
  return { findings, dependencies };
}

/** Whether a client runs the query. Unless the option says who the clients are, the config's targets count too. */
function isRun(query: WrittenQuery, project: Project): boolean {
  if (isClientName(query.client, project)) return true;
  const { clientIdentifierPattern } = project.rules["query-naming"] || {};
  return !clientIdentifierPattern && query.connection !== undefined &&
    (query.client === undefined || query.isTargetCall === true);
}

function messageFor(
  { name, file, queriesDir }: FiledQuery,
  script: ScriptFile,
  project: Project,
): string {
  const from = (dir: string, path: string): string =>
    relative(dir, path).replaceAll(sep, "/");
  const module = from(dirname(script.path), modulePathOf(file, queriesDir));
  const specifier = module.startsWith("../") ? module : `./${module}`;
  return `This query duplicates ${from(project.dir, file)}. ` +
    `Import ${name} from ${JSON.stringify(specifier)} and call that instead.`;
}
