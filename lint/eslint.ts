/**
 * The ESLint plugin, for ESLint 9 and 10.
 *
 * ```js
 * // eslint.config.mjs
 * import safeql from "@safeql/lint/eslint";
 *
 * export default [...safeql.configs.recommended];
 * ```
 *
 * @module
 */
import { createPlugin } from "./eslint/create_plugin.ts";
import type { EslintPlugin } from "./eslint/eslint_plugin.ts";

/** The rules, the `sql` processor, and ready configs. */
const plugin: EslintPlugin = createPlugin();
export default plugin;

// With these, `import * as safeql` gives a plugin too.
/** Ready flat configs. */
export const configs: EslintPlugin["configs"] = plugin.configs;
/** The processor that makes `.sql` files lintable. */
export const processors: EslintPlugin["processors"] = plugin.processors;
/** The rules, by name. */
export const rules: EslintPlugin["rules"] = plugin.rules;
