import { dirname, join, resolve } from "node:path";
import { textOfFile } from "./file_cache.ts";
import { foldersUpFrom } from "./find_config.ts";
import { isFolder, statOf } from "./stat_of.ts";

export interface Repository {
  /** The top of the working tree. */
  root: string;
  gitDir: string;
  /** What linked worktrees share. */
  commonDir: string;
}

/** Whether a folder is the top of a clone, a linked worktree or a submodule. */
export function isCheckout(dir: string): boolean {
  return statOf(join(dir, ".git")) !== undefined;
}

/** The checkout that a folder is in. */
export function repositoryOf(dir: string): Repository | undefined {
  const root = foldersUpFrom(dir).find(isCheckout);
  if (root === undefined) return undefined;
  const dotGit = join(root, ".git");
  const gitDir = isFolder(dotGit) ? dotGit : pathIn(dotGit) ?? dotGit;
  return {
    root,
    gitDir,
    commonDir: pathIn(join(gitDir, "commondir")) ?? gitDir,
  };
}

function pathIn(file: string): string | undefined {
  const path = textOfFile(file)?.replace(/^gitdir:/, "").trim();
  return path && resolve(dirname(file), path);
}
