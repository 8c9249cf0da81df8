/**
 * The `deno lint` plugin. Turn it on in `deno.json`, beside a `safeql.config.ts`:
 *
 * ```json
 * { "lint": { "plugins": ["jsr:@safeql/lint"] } }
 * ```
 *
 * @module
 */
import { createPlugin } from "./deno_lint/create_plugin.ts";

/** The rules `check-sql`, `no-sql-injection`, `query-naming`, `format-sql` and `generated-query-freshness`, under `safeql/`. */
const plugin: Deno.lint.Plugin = await createPlugin();
export default plugin;
