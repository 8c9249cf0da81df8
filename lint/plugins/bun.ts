/**
 * The plugin for Bun's `SQL`.
 *
 * ```ts
 * import bun from "@safeql/lint/plugins/bun";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [bun()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { callableTagHooks } from "./callable_tag/callable_tag_hooks.ts";
import type { Library } from "./reading/library.ts";
import { stringOf } from "./reading/operand.ts";

const SQL = String
  .raw`^bun:(?:sql|postgres|SQL\(\)|(?:Transaction|Savepoint|Reserved)?SQL)` +
  String
    .raw`(?:\.(?:begin|transaction|savepoint|beginDistributed|distributed)=>|\.(?:reserve|connect)\(\))*`;

const library: Library = {
  signature: /#bun\.SQL(?:\.(\w+))?$/,
  origin: new RegExp(String.raw`${SQL}(?:\.(\w+))?$`),
  fragmentType: /#bun\.SQL\.?(Query|Helper)$/,
  fragmentOrigin: new RegExp(
    `${SQL}(?:\`\`|(?:\\.(?:unsafe|file))?\\(\\)|\\.?Query|\\.Helper)$`,
  ),
  parameterType: /#bun\.SQL(Array|JSON)Parameter$/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "bun",
  package: "@safeql/lint/plugins/bun",
  setup: () => ({
    connectionDefaults: { driver: "bun" },
    ...callableTagHooks({ library, omitsUndefined: true }, {
      // Bun adds no cast, so the statement decides between json and jsonb.
      json: () => "$N",
      array({ args: [values, elementType] }) {
        const name = stringOf(elementType);
        if (!values || (elementType && !name)) return "$N";
        if (name && /^json/i.test(name)) return `$N::${name}[]`;
        return [{ value: values.node }, name ? `::${name}[]` : ""];
      },
    }),
  }),
});

export default plugin;
