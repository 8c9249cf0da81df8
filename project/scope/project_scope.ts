import { dirname } from "node:path";
import { memoize } from "@safeql/core/internal/text";
import { DENO_CONFIGS, foldersUpFrom } from "../files/find_config.ts";
import { isCheckout } from "../files/git_repository.ts";
import {
  type IgnoreRules,
  isIgnored,
  readRules,
  rulesAbove,
} from "../files/ignore_rules.ts";
import { isWithin } from "../files/is_within.ts";
import { listFiles, type Listing } from "../files/list_files.ts";
import { inFolder } from "../files/read_folder.ts";
import { isFile } from "../files/stat_of.ts";
import { denoConfigs } from "../typescript/deno_config.ts";
import { manifestIn } from "../typescript/manifests.ts";
import {
  type DenoTool,
  type Exclusion,
  exclusionsIn,
  isExcluded,
} from "./deno_exclusions.ts";

/**
 * Which of the files under a folder are its own: not what git ignores, what a `deno.json` excludes,
 * or another checkout. The folder was asked for, so a rule that leaves out all of it does not count.
 */
export class ProjectScope {
  constructor(
    private readonly root: string,
    private readonly tool?: DenoTool,
  ) {}

  list(isWanted?: (path: string) => boolean): Listing {
    return listFiles(
      this.root,
      isWanted,
      (path, isFolder) =>
        isFolder
          ? isCheckout(path) || this.#excludes(path, true)
          : this.excludes(path),
    );
  }

  /** Whether a `deno.json` excludes a file. */
  excludes(file: string): boolean {
    return isWithin(file, this.root) && this.#excludes(file, false);
  }

  /** Why a file under the folder is not its own, as a clause. */
  whyOutside(file: string): string | undefined {
    if (!isWithin(file, this.root)) return undefined;
    if (this.excludes(file)) return "deno.json excludes it";
    if (this.#pathsTo(file).slice(1).some(isCheckout)) {
      return "it is in another checkout";
    }
    return this.gitIgnores(file) ? "git ignores it" : undefined;
  }

  /** Whether git ignores a file under the folder. */
  gitIgnores(file: string): boolean {
    return this.#pathsTo(file).some((path) =>
      isIgnored(path, path !== file, this.#gitRulesIn(dirname(path)))
    );
  }

  /** A file, and the folders between it and the root. */
  #pathsTo(file: string): string[] {
    return foldersUpFrom(file).filter((path) => path.length > this.root.length);
  }

  #excludes(path: string, isFolder: boolean): boolean {
    return isExcluded(path, isFolder, this.#exclusionsIn(dirname(path)));
  }

  readonly #gitRulesIn: (dir: string) => IgnoreRules[] = memoize((dir) => [
    ...dir === this.root ? rulesAbove(dir) : this.#gitRulesIn(dirname(dir)),
    ...readRules(dir),
  ]);

  readonly #exclusionsIn: (dir: string) => Exclusion[] = memoize((dir) => {
    if (dir !== this.root) {
      // Few folders have one, and a read that fails is slow.
      const names = DENO_CONFIGS.filter((name) => isFile(inFolder(dir, name)));
      const own = manifestIn(dir, names, new Set());
      const inherited = this.#exclusionsIn(dirname(dir));
      return own ? [...inherited, ...exclusionsIn(own, this.tool)] : inherited;
    }
    return denoConfigs(dir, new Set()).reverse()
      .flatMap((config) => exclusionsIn(config, this.tool))
      .filter(({ pattern, isNegated }) => isNegated || !pattern.test(dir));
  });
}
