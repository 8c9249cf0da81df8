import { existsSync } from "node:fs";
import { join } from "node:path";
import { isSqlFile, type Project } from "@safeql/adapters/internal/project";
import {
  GENERATED_FOLDER,
  isWithin,
  listQueryFiles,
  queryConnections,
  queryFileOf,
} from "@safeql/adapters/internal/queries";
import type { FileGroup } from "./select_files.ts";

/** Which of the selected files the rules get, now that the config says where the query files are. */
export function projectFiles(
  project: Project,
  { files, named, whole }: FileGroup,
  onFailure: (error: unknown) => void,
): string[] {
  const connections = queryConnections(project);
  const queries = new Set(connections.flatMap((connection) => {
    try {
      return listQueryFiles(connection, project).files;
    } catch (error) {
      onFailure(error);
      return [];
    }
  }));
  // A module's faults are reported at its query file, so only one that has lost it needs a look.
  const isCovered = (file: string): boolean =>
    connections.some(({ queries }) => {
      if (!isWithin(file, join(queries, GENERATED_FOLDER))) return false;
      const source = queryFileOf(file, queries);
      return source === undefined || existsSync(source);
    });
  const selected = files.filter((file) =>
    isSqlFile(file) ? queries.has(file) || named.has(file) : !isCovered(file)
  );
  return whole ? [...new Set([...selected, ...queries])] : selected;
}
