import type { NamePattern, Target } from "./connection.ts";
import { matchesName } from "./name_pattern.ts";

/** Where a query stands. Each name may be a list of its spellings, such as `this.db.sql` and `db.sql`. */
export interface TemplateSite {
  /** Its tag. */
  tag?: string | string[];
  /** The function that takes it as an argument. */
  wrapper?: string | string[];
  /** How many arrays and spreads lie between that call and the template. Default: 0. */
  depth?: number;
  /** The function that takes it as text. */
  call?: string | string[];
}

/** The name that a target gives, whichever its kind. */
export function patternOf(target: Target): NamePattern {
  return "tag" in target
    ? target.tag
    : "call" in target
    ? target.call
    : target.wrapper;
}

/**
 * The first target that claims a query. A name is matched by a glob, or as a whole by a `{ regex }`.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { matchTarget } from "@safeql/core";
 *
 * const targets = [{ tag: "db.*" }, { tag: { regex: "sql|tx" } }, { wrapper: "run", maxDepth: 1 }];
 * assert.equal(matchTarget(targets, { tag: "db.query" }), targets[0]);
 * assert.equal(matchTarget(targets, { tag: "tx" }), targets[1]);
 * assert.equal(matchTarget(targets, { tag: "q", wrapper: "run", depth: 1 }), targets[2]);
 * assert.equal(matchTarget(targets, { tag: "mysql", wrapper: "run", depth: 2 }), undefined);
 * ```
 */
export function matchTarget(
  targets: readonly Target[],
  { tag = [], wrapper = [], depth = 0, call = [] }: TemplateSite,
): Target | undefined {
  const isNamed = (pattern: NamePattern, names: string | string[]): boolean =>
    [names].flat().some((name) => matchesName(pattern, name));
  return targets.find((target) =>
    "tag" in target
      ? isNamed(target.tag, tag)
      : "call" in target
      ? isNamed(target.call, call)
      : depth <= (target.maxDepth ?? 0) && isNamed(target.wrapper, wrapper)
  );
}
