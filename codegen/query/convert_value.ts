import type { ValueType } from "@safeql/core/internal/describe";
import { conversionOf } from "@safeql/core/internal/types";
import { arrow, call } from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";
import { literal } from "../syntax/literals.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";

const writeDateText = (name: string): string =>
  `function ${name}(value: unknown, example: string): unknown {
  // SQLite compares dates as text, so a Date is written as the column's are.
  if (!(value instanceof Date)) return value;
  const zone = example.endsWith("Z") ? "Z" : "";
  const text = value.toISOString().slice(0, example.length - zone.length);
  return text.replace("T", example.charAt(10)) + zone;
}`;

const writeVectorText = (name: string): string =>
  `function ${name}(value: unknown): unknown {
  // A driver would write an array in braces, which pgvector does not read.
  return Array.isArray(value) ? \`[\${value.join()}]\` : value;
}`;

/** Writes the call that turns a value into its text, if its type needs one. Null and text pass through. */
export function converterOf(
  type: ValueType,
  scope: ModuleScope,
): ((value: string) => Code) | undefined {
  const conversion = conversionOf(type, scope.settings.types);
  if (!conversion) return undefined;
  return (value) =>
    conversion.kind === "date"
      ? call(
        scope.sharedFunction("dateText", writeDateText),
        value,
        literal(conversion.form),
      )
      : call(scope.sharedFunction("vectorText", writeVectorText), value);
}

/** As `converterOf`, for each element of an array. */
export function elementsConverterOf(
  element: ValueType,
  scope: ModuleScope,
): ((array: string) => Code) | undefined {
  const convert = converterOf(element, scope);
  return convert &&
    ((array) => call(`${array}.map`, arrow("item", convert("item"))));
}
