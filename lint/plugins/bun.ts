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
import type { HelperForm } from "./callable_tag/expand_helper.ts";
import type { Library } from "./reading/library.ts";
import { mayBe, stringOf } from "./reading/operand.ts";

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

/** Bun's helper has three forms: objects in an INSERT, an object in an UPDATE, and one column after IN. */
function refusal(
  { position, given, width = 1, columnArray }: HelperForm,
): string | undefined {
  if (columnArray) {
    return "Bun takes each column as an argument. Spread the array: sql(rows, ...columns).";
  }
  if (given === "bytes") {
    return "Bun's sql(…) takes each Uint8Array in a list for a row. Write = any(${list}).";
  }
  if (position === "in") {
    return width > 1
      ? 'Bun\'s sql(…) after IN takes one column. Name it, as in sql(rows, "id").'
      : undefined;
  }
  const isObject = given === "object" || given === "objects";
  if (isObject && /^(?:insert|update|set)$/.test(position)) return undefined;
  return position === "values"
    ? "Bun's sql(…) cannot follow VALUES. Write insert into t ${sql(objects)}, or unnest an array for each column."
    : "Bun's sql(…) takes a list or an object only as an INSERT's rows, an UPDATE's SET or an IN list. For a name, pass one string.";
}

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "bun",
  package: "@safeql/lint/plugins/bun",
  setup: () => ({
    connectionDefaults: { driver: "bun" },
    ...callableTagHooks({
      library,
      omitsUndefined: true,
      listsColumn: true,
      refusal,
    }, {
      // Bun adds no cast, so the statement decides between json and jsonb.
      json({ args: [value] }) {
        if (!value) return "$N";
        return mayBe(value, "undefined")
          ? [{
            invalid:
              "Bun's sql.json throws on undefined. Write ?? null after the value.",
          }]
          : [{ value: value.node, sent: "json" }];
      },
      array({ args: [values, elementType] }) {
        const name = stringOf(elementType);
        if (!values || (elementType && !name)) return "$N";
        if (name && /^json/i.test(name)) return `$N::${name}[]`;
        return [
          { value: values.node, sent: "text" },
          name ? `::${name}[]` : "",
        ];
      },
    }),
  }),
});

export default plugin;
