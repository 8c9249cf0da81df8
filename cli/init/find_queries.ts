import { posix } from "node:path";
import { readQueryFile } from "@safeql/core/internal/query_file";
import { isSqlFile } from "@safeql/project/internal";
import type { FoundDatabase } from "./schema/found_schema.ts";
import { isUnder, type Survey } from "./survey/survey.ts";

const QUERIES_NAME = /^(?:queries|query|sql)$/i;

/** Another generator's files: sqlc's and Prisma's TypedSQL. */
const FOREIGN = /^-- name: \w+ :\w+|^-- @param \{/m;

/** The folder whose `.sql` files are mostly queries that `generate` can read, or an empty `queries`. */
export function findQueriesFolder(
  survey: Survey,
  databases: FoundDatabase[],
): string | undefined {
  const [{ dialect }] = databases;
  const schemas = databases.flatMap(({ schema }) =>
    schema.kind === "files" ? schema.paths : []
  );
  const isSchema = (path: string): boolean =>
    schemas.some((it) => isUnder(path, it.replace(/\/$/, "")));
  const isQuery = (file: string): boolean => {
    const text = survey.read(file);
    const { queries, problems } = readQueryFile(
      text,
      posix.basename(file),
      dialect,
    );
    return problems.length === 0 && !FOREIGN.test(text) &&
      queries.some(({ checks }) => !checks[0].syntaxOnly);
  };
  const holdsQueries = (folder: string): boolean => {
    const files = survey.sqlFiles
      .filter((file) =>
        isSqlFile(file) && isUnder(file, folder) && !isSchema(file)
      );
    return files.length === 0
      ? folder === "queries" &&
        !survey.scripts.some((it) => isUnder(it, folder))
      : files.filter(isQuery).length * 2 > files.length;
  };
  const named = survey.folders
    .filter((folder) =>
      QUERIES_NAME.test(posix.basename(folder)) && !isSchema(folder)
    );
  // `sql/queries` is more exact than `sql`.
  const rank = (folder: string): number =>
    folder.split("/").length + (/(?:^|\/)sql$/i.test(folder) ? 2 : 0);
  return named.sort((a, b) => rank(a) - rank(b)).find(holdsQueries);
}
