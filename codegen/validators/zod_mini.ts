import type { ModuleScope } from "../syntax/module_scope.ts";
import { functionStyle } from "./function_style.ts";
import { standardParse } from "./standard_parse.ts";
import type { Validator } from "./validator.ts";

export function zodMini(scope: ModuleScope): Validator {
  const z = (): string => scope.importValue("zod/mini", "*", "z");
  return {
    ...functionStyle(z, "enum"),
    infer: (constant) => `${z()}.infer<typeof ${constant}>`,
    parse: standardParse(
      scope,
      () => `<T>(schema: ${z()}.ZodMiniType<T>, value: unknown)`,
    ),
  };
}
