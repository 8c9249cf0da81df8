import type ts from "typescript";
import type { PluginResolvedTarget } from "@safeql/plugin-utils";
import { isOptional, isUntyped, membersOf } from "../reading/ts_syntax.ts";

type Checker = ts.TypeChecker;
type Fields = [string, PluginResolvedTarget][];

/** Where a row and an object type disagree. */
export type Difference =
  | { kind: "undeclared" | "absent"; name: string }
  | { kind: "type"; name: string; declared: ts.Type };

const PRIMITIVES = new Map<string, (checker: Checker) => ts.Type>([
  ["string", (checker) => checker.getStringType()],
  ["number", (checker) => checker.getNumberType()],
  ["bigint", (checker) => checker.getBigIntType()],
  ["boolean", (checker) => checker.getBooleanType()],
  ["true", (checker) => checker.getTrueType()],
  ["false", (checker) => checker.getFalseType()],
  ["null", (checker) => checker.getNullType()],
  ["undefined", (checker) => checker.getUndefinedType()],
]);

/** Of these the database promises nothing, and it is the schema's job to find out. */
const OPEN = new Set(["any", "unknown", "never", "void"]);

/** Whether a schema that takes `type` takes every value that the database may return. */
export function fitsType(
  actual: PluginResolvedTarget,
  type: ts.Type,
  checker: Checker,
): boolean {
  if (takesAnything(type, checker)) return true;
  const some = (test: (member: ts.Type) => boolean): boolean =>
    membersOf(type, checker).some(test);
  switch (actual.kind) {
    case "union":
      return actual.value.every((member) => fitsType(member, type, checker));
    case "literal":
      return fitsType(actual.base, type, checker) ||
        (PRIMITIVES.has(actual.value)
          ? fitsType({ kind: "type", value: actual.value }, type, checker)
          : some((it) =>
            it.isLiteral() && it.value === literalValue(actual.value)
          ));
    case "array":
      return some((member) =>
        checker.isArrayLikeType(member) &&
        fitsType(actual.value, member.getNumberIndexType()!, checker)
      );
    case "object":
      return some((member) =>
        isObject(member, checker) &&
        differences(actual.value, member, checker)
          .every(({ kind }) => kind === "undeclared")
      );
    case "type": {
      if (OPEN.has(actual.value)) return true;
      const primitive = PRIMITIVES.get(actual.value)?.(checker);
      if (primitive) return checker.isTypeAssignableTo(primitive, type);
      // Of other types we have only the name, which a schema need not spell alike.
      return some((member) =>
        isObject(member, checker) &&
        (actual.value === "Date") === (member.getSymbol()?.name === "Date")
      );
    }
  }
}

export function differences(
  row: Fields,
  object: ts.Type,
  checker: Checker,
): Difference[] {
  const declared = new Map(object.getProperties().map((it) => [it.name, it]));
  const others = object.getStringIndexType();
  const found: Difference[] = [];
  for (const [name, actual] of row) {
    const property = declared.get(name);
    declared.delete(name);
    const type = property ? checker.getTypeOfSymbol(property) : others;
    // A schema with no fields has an index signature of `never`.
    if (!type || (!property && checker.typeToString(type) === "never")) {
      found.push({ kind: "undeclared", name });
    } else if (!fitsType(actual, type, checker)) {
      found.push({ kind: "type", name, declared: type });
    }
  }
  for (const [name, property] of declared) {
    if (!isOptional(property)) found.push({ kind: "absent", name });
  }
  return found;
}

export function takesAnything(type: ts.Type, checker: Checker): boolean {
  return isUntyped(type, checker) || checker.typeToString(type) === "unknown";
}

export function isObject(type: ts.Type, checker: Checker): boolean {
  return checker.typeToString(type) !== "void" &&
    ![...PRIMITIVES.values()].some((primitive) =>
      checker.isTypeAssignableTo(type, primitive(checker))
    );
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** The value that a string or number literal's text stands for. */
export function literalValue(text: string): string | number {
  if (!/^['"]/.test(text)) return Number(text);
  return text.slice(1, -1).replace(
    /\\(?:u([\da-f]{4})|x([\da-f]{2})|([^]))/gi,
    (_, unit?: string, byte?: string, plain?: string) =>
      plain === undefined
        ? String.fromCharCode(parseInt(unit ?? byte!, 16))
        : ESCAPES[plain] ?? plain,
  );
}
