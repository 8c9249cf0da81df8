import { call } from "../syntax/expressions.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import { functionStyle } from "./function_style.ts";
import type { Validator } from "./validator.ts";

/** Zod 4. Without `prettyErrors`, a failure is its own `ZodError`. */
export function zod(scope: ModuleScope): Validator {
  const z = (): string => scope.importValue("zod", "z");
  const check = (): string =>
    scope.settings.prettyErrors
      ? `const result = schema.safeParse(value);
  if (!result.success) throw new Error(${z()}.prettifyError(result.error));`
      : "schema.parse(value);";
  const writeParse = (name: string): string =>
    `function ${name}<T>(schema: ${z()}.ZodType<T>, value: unknown): T {
  ${check()}
  return value as T;
}`;
  return {
    ...functionStyle(z, "enum", (schema) => [schema, ".optional()"]),
    nullable: (schema) => [schema, ".nullable()"],
    infer: (constant) => `${z()}.infer<typeof ${constant}>`,
    parse: (constant, value) =>
      call(scope.sharedFunction("parse", writeParse), constant, value),
  };
}
