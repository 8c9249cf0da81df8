import { join, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { orSetupError, SetupError } from "@safeql/core/internal/describe";
import { foldersUpFrom } from "./find_config.ts";
import { globalIgnoreFile } from "./git_config.ts";
import { repositoryOf } from "./git_repository.ts";
import { isWithin } from "./is_within.ts";
import { readFileBytes } from "./read_text_file.ts";

/** One ignore file, and the folder that its patterns start from. */
export interface IgnoreRules {
  base: string;
  patterns: Ignore;
}

/** None if the file cannot be read. */
export function readRules(
  base: string,
  file: string = join(base, ".gitignore"),
): IgnoreRules[] {
  // Git takes any bytes, so a line that is not UTF-8 must not cost the others.
  const bytes = orSetupError(() => readFileBytes(file, Infinity));
  if (bytes instanceof SetupError) return [];
  // A name such as `...` is no relative path.
  const patterns = ignore({ ignoreCase: false, allowRelativePaths: true });
  return [{ base, patterns: patterns.add(new TextDecoder().decode(bytes)) }];
}

/** The rules that come from the repository around a folder. None do if the folder, which was asked for, is itself ignored. */
export function rulesAbove(dir: string): IgnoreRules[] {
  const repository = repositoryOf(dir);
  if (!repository) return [];
  const { root, commonDir } = repository;
  const rules = [
    ...[globalIgnoreFile(repository) ?? [], join(commonDir, "info/exclude")]
      .flat().flatMap((file) => readRules(root, file)),
    ...foldersUpFrom(dir).slice(1).filter((it) => isWithin(it, root)).reverse()
      .flatMap((folder) => readRules(folder)),
  ];
  return dir !== root && isIgnored(dir, true, rules) ? [] : rules;
}

/** As in git, the last rules that speak of a path decide. */
export function isIgnored(
  path: string,
  isFolder: boolean,
  rules: IgnoreRules[],
): boolean {
  for (const { base, patterns } of rules.toReversed()) {
    const relative = path.slice(base.length + (base.endsWith(sep) ? 0 : 1))
      .replaceAll(sep, "/");
    const { ignored, unignored } = patterns.test(
      isFolder ? `${relative}/` : relative,
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}
