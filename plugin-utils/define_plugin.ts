import type { Plugin, PluginDescriptor, PluginHooks } from "./plugin.ts";

/** What `definePlugin` takes. */
export interface DefinePluginOptions<Config> {
  /** Messages call the plugin `safeql-plugin-<name>`. */
  name: string;
  /** Where to import the plugin from: an npm name, a `jsr:` or `npm:` specifier, or a path from the config. */
  package: string;
  /** Runs once in each thread that needs the hooks. */
  setup(config: Config): PluginHooks;
}

/** A plugin module's default export. Users call it; SafeQL calls its `factory`. */
export interface SafeQLPluginExport<Config> {
  (
    ...config: Record<never, never> extends Config ? [config?: Config]
      : [config: Config]
  ): PluginDescriptor;
  factory(config: Config): Plugin;
}

const PREFIX = "safeql-plugin-";

/**
 * Defines a plugin, to be the default export of its module.
 *
 * ```ts
 * import { definePlugin } from "@safeql/plugin-utils";
 *
 * export default definePlugin({
 *   name: "money",
 *   package: "./money_plugin.ts",
 *   setup: () => ({ connectionDefaults: { overrides: { types: { numeric: "Decimal" } } } }),
 * });
 * ```
 */
export function definePlugin<Config extends object = Record<never, never>>(
  options: DefinePluginOptions<Config>,
): SafeQLPluginExport<Config> {
  const name = options.name.startsWith(PREFIX)
    ? options.name
    : PREFIX + options.name;
  const factory = (config: Config): Plugin => {
    const hooks = options.setup(config);
    if (hooks instanceof Promise) {
      hooks.catch(() => {});
      throw new Error(
        "setup returned a promise. Return the hooks, and wait inside createConnection or migrate.",
      );
    }
    return { ...hooks, name };
  };
  // This lets the loader name a plugin whose `setup` throws.
  Object.defineProperty(factory, "name", { value: name });
  // The loader reads this table for a plugin that the config imported under some other name, such as
  // an npm alias. It is global because the plugin may use another copy of this package than SafeQL does.
  const globals = globalThis as Record<symbol, Map<string, unknown>>;
  (globals[Symbol.for("safeql.plugins")] ??= new Map()).set(
    options.package,
    factory,
  );
  const describe = (config?: Config): PluginDescriptor => ({
    package: options.package,
    config: config ?? {},
  });
  return Object.assign(describe, { factory }) as SafeQLPluginExport<Config>;
}
