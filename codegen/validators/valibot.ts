import type { ModuleScope } from "../syntax/module_scope.ts";
import { functionStyle } from "./function_style.ts";
import { standardParse } from "./standard_parse.ts";
import type { Validator } from "./validator.ts";

export function valibot(scope: ModuleScope): Validator {
  const v = (): string => scope.importValue("valibot", "*", "v");
  return {
    ...functionStyle(v, "picklist"),
    infer: (constant) => `${v()}.InferOutput<typeof ${constant}>`,
    parse: standardParse(
      scope,
      () => `<T>(schema: ${v()}.GenericSchema<unknown, T>, value: unknown)`,
    ),
  };
}
