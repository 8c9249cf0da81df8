import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import type { ProjectConfig } from "../config/project_config.ts";
import { isFolder } from "../files/stat_of.ts";
import { isWithin } from "../files/is_within.ts";
import { connectionHolding, type QueryConnection } from "./query_paths.ts";

export interface QueryListing {
  /** Absolute and sorted. */
  files: string[];
  folders: string[];
}

/** A connection's `.sql` files, through links too. Throws a `SetupError` if a folder cannot be read. */
export function listQueryFiles(
  connection: QueryConnection,
  project: ProjectConfig,
): QueryListing {
  const listing: QueryListing = { files: [], folders: [] };
  const isOurs = (path: string): boolean =>
    connectionHolding(path, project)?.queries === connection.queries;

  const visit = (dir: string, above: string[]): void => {
    const entries = entriesOf(dir, above.length === 0);
    const real = realpathSync(dir);
    // A link to a folder on the way here would lead round for ever.
    if (above.some((folder) => isWithin(folder, real))) return;
    listing.folders.push(dir);
    for (const entry of entries) {
      const path = join(dir, entry.name);
      // A broken link with a query's name is reported when it is read.
      if (entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory()) {
        if (isOurs(path)) visit(path, [...above, real]);
      } else if (/\.sql$/i.test(path) && isOurs(path)) listing.files.push(path);
    }
  };
  visit(connection.queries, []);
  listing.files.sort();
  return listing;
}

function entriesOf(dir: string, isRoot: boolean): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true });
  } catch (error) {
    const missing = isRoot && (error as { code?: string }).code === "ENOENT";
    throw new SetupError(
      missing
        ? "The folder of queries does not exist. Create it, or change `queries` in the config."
        : `Cannot read the folder of queries: ${fileProblem(error)}`,
      { file: dir },
    );
  }
}
