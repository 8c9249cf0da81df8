import { Minimatch } from "minimatch";
import type { NamePattern } from "./connection.ts";

const matchers = new Map<string, (name: string) => boolean>();

/** Whether a tag, wrapper or type name fits a glob, or a regular expression as a whole. */
export function matchesName(pattern: NamePattern, name: string): boolean {
  if (pattern === name) return true;
  if (isPlainName(pattern)) return false;
  const key = typeof pattern === "string"
    ? `glob ${pattern}`
    : `regex ${pattern.regex}`;
  let matcher = matchers.get(key);
  if (!matcher) matchers.set(key, matcher = compile(pattern));
  return matcher(name);
}

/** Whether the pattern matches only itself. */
export function isPlainName(pattern: NamePattern): pattern is string {
  return typeof pattern === "string" && /^[\w$#.]+$/.test(pattern);
}

/** The names that may follow the last dot in what a pattern matches, unless they could be any. */
export function lastNamesOf(pattern: NamePattern): string[] | undefined {
  if (typeof pattern !== "string" || pattern.startsWith("!")) return undefined;
  const [, names] = /(?:^|\.)([\w$#]+|[+@]\([\w$#|]+\)|\{[\w$#,]+\})$/
    .exec(pattern) ?? [];
  return names?.match(/[\w$#]+/g) ?? undefined;
}

/** The expression for a `{ regex }` pattern. A `$` before a letter is part of a name, as in `$queryRaw`. */
export function wholeNameRegex(source: string): RegExp {
  const escaped = source.replace(
    /\\.|\$(?=[A-Za-z_])/gs,
    (match) => match === "$" ? "\\$" : match,
  );
  // Checked alone first: wrapped, `a)(b` would pass.
  return new RegExp(`^(?:${new RegExp(escaped).source})$`);
}

function compile(pattern: NamePattern): (name: string) => boolean {
  if (typeof pattern === "string") {
    const glob = new Minimatch(pattern, {
      dot: true,
      nocomment: true,
      platform: "linux",
    });
    return (name) => glob.match(name);
  }
  const regex = wholeNameRegex(pattern.regex);
  return (name) => regex.test(name);
}
