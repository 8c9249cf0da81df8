import { call } from "../syntax/expressions.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import type { Validator } from "./validator.ts";

/**
 * Parsing through the Standard Schema interface. `signature` gives what follows the function's name,
 * which takes `schema` and `value`, and `result` is the type that it returns.
 */
export function standardParse(
  scope: ModuleScope,
  signature: () => string,
  result = "T",
): Validator["parse"] {
  const { prettyErrors, clientModule } = scope.settings;
  const failure = (): string =>
    prettyErrors
      ? `const message = ${
        scope.importValue(clientModule, "prettifyStandardSchemaError")
      }(result);
    throw new Error(message || "Validation failed");`
      : `const { issues } = result;
    throw Object.assign(new Error("Validation failed"), { issues });`;
  const write = (name: string): string =>
    `function ${name}${signature()}: ${result} {
  const result = schema["~standard"].validate(value);
  if ("then" in result) throw new Error("Unexpected async validation.");
  if (result.issues) {
    ${failure()}
  }
  return value as ${result};
}`;
  return (constant, value) =>
    call(scope.sharedFunction("parse", write), constant, value);
}
