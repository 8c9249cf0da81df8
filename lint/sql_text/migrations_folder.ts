import { basename, dirname } from "node:path";
import {
  foldersUpFrom,
  isWithin,
  type Project,
  queryFileConnection,
} from "@safeql/project/internal";

/** The config's folder of migrations that holds a file, or else a folder with such a name. */
export function migrationsFolderOf(
  file: string,
  project: Project,
): string | undefined {
  if (queryFileConnection(file, project)) return undefined;
  for (const { source } of project.connections) {
    if (source.kind === "migrations" && isWithin(file, source.path)) {
      return source.path;
    }
  }
  return foldersUpFrom(dirname(file)).find((folder) =>
    /^migrations?$/i.test(basename(folder)) && !isWithin(project.dir, folder)
  );
}
