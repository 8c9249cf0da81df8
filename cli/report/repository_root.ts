import { realpathSync } from "node:fs";
import process from "node:process";
import { isFolder, isWithin, repositoryOf } from "@safeql/project/internal";

/** Where the paths that GitHub reads must start, wherever the step runs. */
export function repositoryRoot(cwd: string): string {
  const { GITHUB_WORKSPACE: given = "" } = process.env;
  const workspace = isFolder(given) ? realpathSync(given) : undefined;
  const root = repositoryOf(cwd)?.root;
  if (!workspace || !isWithin(cwd, workspace)) return root ?? cwd;
  // A job may check the repository out into a folder of the workspace.
  return repositoryOf(workspace)?.root !== workspace && root &&
      isWithin(root, workspace)
    ? root
    : workspace;
}
