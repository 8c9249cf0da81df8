import { posix, resolve } from "node:path";
import {
  type IgnoreRules,
  ignoreRules,
  isIgnored,
} from "../files/ignore_rules.ts";
import { isWithin } from "../files/is_within.ts";
import { asRecord, asStrings, type Manifest } from "../typescript/manifests.ts";

/** The section of `deno.json` whose `exclude` counts, besides the one at the top. */
export type DenoTool = "lint" | "fmt";

/** One item of an `exclude`. */
export interface Exclusion {
  rules: IgnoreRules;
  /** It begins with `!`, and so brings files back. */
  isNegated: boolean;
  /** All that it matches is at or under this path. */
  start: string;
}

export function exclusionsIn(
  { dir, json }: Manifest,
  tool?: DenoTool,
): Exclusion[] {
  return [
    ...json.vendor === true ? ["vendor"] : [],
    ...asStrings(json.exclude),
    ...asStrings(asRecord(tool && json[tool]).exclude),
  ].map((item) => {
    const path = posix.normalize(item.replace(/^!/, "").replaceAll("\\", "/"))
      .replace(/\/$/, "");
    // Deno's globs are git's, except that brackets stand for themselves.
    const pattern = path === "." ? "*" : `/${path.replace(/[[\]]/g, "\\$&")}`;
    return {
      rules: ignoreRules(dir, pattern),
      isNegated: item.startsWith("!"),
      start: resolve(dir, path.replace(/[^/]*[*?].*/, "")),
    };
  });
}

/** The last item that matches decides. A folder is excluded only if no later item may bring back a file in it. */
export function isExcluded(
  path: string,
  isFolder: boolean,
  exclusions: Exclusion[],
): boolean {
  const last = exclusions.findLast(({ rules, isNegated, start }) =>
    isWithin(path, start)
      ? (isNegated && isFolder) || isIgnored(path, isFolder, [rules])
      : isNegated && isFolder && isWithin(start, path)
  );
  return last?.isNegated === false;
}
