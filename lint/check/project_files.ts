import { existsSync } from "node:fs";
import { join } from "node:path";
import type { SetupError } from "@safeql/core/internal/describe";
import {
  GENERATED_FOLDER,
  isSqlFile,
  isWithin,
  type Project,
  queryConnections,
  queryFileOf,
} from "@safeql/project/internal";

/** The files of one project that a command covers. */
export interface Selection {
  /** Scripts and `.sql` files. */
  files: string[];
  /** Those of them that the command line names. */
  named: Set<string>;
  /** Whether the whole project was asked for, wherever its query files lie. */
  whole: boolean;
}

/** Which of the selected files the rules get, now that the config says where the query files are. */
export function projectFiles(
  project: Project,
  { files, named, whole }: Selection,
  onFailure: (error: SetupError) => void,
): string[] {
  const connections = queryConnections(project);
  const queries = new Set(connections.flatMap((connection) => {
    const { files, failure } = project.queryFolder(connection).list();
    if (failure) onFailure(failure);
    return files;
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
