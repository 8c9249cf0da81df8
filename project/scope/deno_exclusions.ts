import { posix, resolve, sep } from "node:path";
import { escaped } from "@safeql/core/internal/text";
import { isWithin } from "../files/is_within.ts";
import { asRecord, asStrings, type Manifest } from "../typescript/manifests.ts";

/** The section of `deno.json` whose `exclude` counts, besides the one at the top. */
export type DenoTool = "lint" | "fmt";

/** One item of an `exclude`. */
export interface Exclusion {
  /** Matches the absolute paths that it names, and all that is under them. */
  pattern: RegExp;
  /** It begins with `!`, and so brings files back. */
  isNegated: boolean;
  /** All that it matches is at or under this path. */
  start: string;
}

const SLASH = escaped(sep);
/** In Deno's globs, brackets and braces stand for themselves. */
const GLOB_PARTS: Record<string, string> = {
  "**/": `(?:.*${SLASH})?`,
  "*": `[^${SLASH}]*`,
  "?": `[^${SLASH}]`,
  "/": SLASH,
};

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
    const [glob] = /[^/]*[*?].*|$/.exec(path)!;
    const start = resolve(dir, path.slice(0, path.length - glob.length));
    const rest = (glob && `/${glob}`)
      .replace(/\*\*\/|\W/g, (part) => GLOB_PARTS[part] ?? escaped(part));
    const pattern = new RegExp(`^${escaped(start)}${rest}(?:${SLASH}|$)`);
    return { pattern, isNegated: item.startsWith("!"), start };
  });
}

/** The last item that matches decides. A folder is excluded only if no later item may bring back a file in it. */
export function isExcluded(
  path: string,
  isFolder: boolean,
  exclusions: Exclusion[],
): boolean {
  const last = exclusions.findLast(({ pattern, isNegated, start }) =>
    pattern.test(path) ||
    (isNegated && isFolder && (isWithin(start, path) || isWithin(path, start)))
  );
  return last?.isNegated === false;
}
