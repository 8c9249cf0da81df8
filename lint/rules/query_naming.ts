import { dirname } from "node:path";
import type { QueryNamingOptions } from "@safeql/core/internal/config";
import { queryIdentity } from "@safeql/core/internal/format";
import {
  modulePathOf,
  type Project,
  shownPath,
} from "@safeql/project/internal";
import { spanOf } from "@safeql/project/internal/syntax";
import { found, type Rule, type ScriptFile } from "../rule_types/rule.ts";
import { namingOptions } from "../sql_text/naming_options.ts";
import {
  type FiledQuery,
  queryFolders,
  queryIndex,
} from "../sql_text/query_index.ts";
import {
  isClientName,
  writtenQueries,
  type WrittenQuery,
} from "../sql_text/written_queries.ts";
import { writtenSql } from "../syntax/written_sql.ts";

/** Reports an inline query that a query file already holds, and names the function to import. */
export const queryNaming: Rule = (file, project) => {
  if (file.kind !== "script") return found([]);
  const options = namingOptions(file, project);
  const candidates = writtenQueries(file, project).filter((query) =>
    isRun(query, options) &&
    (query.literal.type === "Literal" || query.literal.expressions.length === 0)
  );
  if (candidates.length === 0) return found([]);

  const indexes = queryFolders(options, project).map((dir) =>
    queryIndex(dir, project)
  );
  const findings = candidates.flatMap(({ node, literal, connection }) => {
    const query = writtenSql(literal, file.text);
    const identity = queryIdentity(query);
    // Another connection's function would run on another database.
    const filed = indexes.flatMap(({ queries }) => queries.get(identity) ?? [])
      .find(({ queriesDir }) =>
        !project.connections.some((other) =>
          connection?.queries && other.queries === queriesDir &&
          connection.queries !== queriesDir
        )
      );
    if (!filed) return [];
    const message = messageFor(filed, file, project);
    return [{
      ...spanOf(node),
      messageId: "duplicateQuery",
      message,
      query,
      subjects: ["copy"],
    }];
  });
  return found(findings, indexes.flatMap((it) => it.dependencies));
};

/** Whether a client runs the query. Unless the option says who the clients are, the config's targets count too. */
function isRun(query: WrittenQuery, options: QueryNamingOptions): boolean {
  if (isClientName(query.client, options)) return true;
  return !options.clientIdentifierPattern && query.connection !== undefined &&
    (query.client === undefined || query.isTargetCall === true);
}

function messageFor(
  { name, file, queriesDir }: FiledQuery,
  script: ScriptFile,
  project: Project,
): string {
  const module = shownPath(
    modulePathOf(file, queriesDir),
    dirname(script.path),
  );
  const specifier = module.startsWith("../") ? module : `./${module}`;
  return `This query duplicates ${shownPath(file, project.dir)}. ` +
    `Import ${name} from ${JSON.stringify(specifier)} and call that instead.`;
}
