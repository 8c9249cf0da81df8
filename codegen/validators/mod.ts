import type { ModuleScope } from "../syntax/module_scope.ts";
import { arktype } from "./arktype.ts";
import { valibot } from "./valibot.ts";
import type { Validator } from "./validator.ts";
import { zod } from "./zod.ts";
import { zodMini } from "./zod_mini.ts";

export { schemaCode } from "./schema_code.ts";
export type { Validator };

const VALIDATORS = { zod, "zod-mini": zodMini, valibot, arktype };

/** The validator that the module's settings name, if they name one. */
export function validatorOf(
  scope: ModuleScope,
): Validator<unknown> | undefined {
  const { validator } = scope.settings;
  return validator && VALIDATORS[validator](scope);
}
