/** A TypeScript type as `typeCheck` sees it. A literal's `value` is its source text, so a string is quoted. */
export type PluginResolvedTarget =
  | { kind: "type"; value: string }
  | { kind: "literal"; value: string; base: PluginResolvedTarget }
  | { kind: "union"; value: PluginResolvedTarget[] }
  | { kind: "array"; value: PluginResolvedTarget }
  | { kind: "object"; value: [string, PluginResolvedTarget][] };

/**
 * Whether every value of `actual` is a value of `expected`. Objects must have the same fields.
 *
 * ```ts
 * import { isAssignableTo } from "@safeql/plugin-utils";
 *
 * isAssignableTo({ kind: "type", value: "string" }, { kind: "type", value: "unknown" }); // true
 * ```
 */
export function isAssignableTo(
  actual: PluginResolvedTarget,
  expected: PluginResolvedTarget,
): boolean {
  if (isNamed(expected, "any", "unknown")) return true;
  if (isNamed(actual, "any", "never")) return true;
  if (actual.kind === "union") {
    return actual.value.every((member) => isAssignableTo(member, expected));
  }
  switch (expected.kind) {
    case "union":
      return expected.value.some((member) => isAssignableTo(actual, member));
    case "type":
      return isNamed(
        actual.kind === "literal" ? actual.base : actual,
        expected.value,
      );
    case "literal":
      return actual.kind === "literal" &&
        sameQuotes(actual.value) === sameQuotes(expected.value);
    case "array":
      return actual.kind === "array" &&
        isAssignableTo(actual.value, expected.value);
    case "object": {
      const wanted = new Map(expected.value);
      return actual.kind === "object" && actual.value.length === wanted.size &&
        actual.value.every(([name, type]) => {
          const field = wanted.get(name);
          return field !== undefined && isAssignableTo(type, field);
        });
    }
  }
}

function isNamed(target: PluginResolvedTarget, ...names: string[]): boolean {
  return target.kind === "type" && names.includes(target.value);
}

function sameQuotes(literal: string): string {
  return /^['"]/.test(literal)
    ? `'${literal.slice(1, -1).replace(/\\(['"\\])/g, "$1")}'`
    : literal;
}
