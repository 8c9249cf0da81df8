import { SetupError } from "@safeql/core/internal/describe";
import type { Plugin, PluginDescriptor } from "@safeql/plugin-utils";
import type { ModuleExports } from "../modules/import_module.ts";

/** A plugin module's `factory`. Nothing is known of what it returns. */
export type Factory = (config: unknown) => unknown;

type Fields = Record<string, unknown>;

const isFunction = (value: unknown): boolean => typeof value === "function";

/** What each hook must be, and the test of it. */
const HOOK_SHAPES: Record<string, [string, (hook: Fields) => boolean]> = {
  connectionDefaults: [
    "an object",
    (hook) => typeof hook === "object" && !Array.isArray(hook),
  ],
  createConnection: [
    "{ cacheKey: string, handler() }",
    (hook) => typeof hook.cacheKey === "string" && isFunction(hook.handler),
  ],
  migrate: ["a function", isFunction],
  onTarget: ["a function", isFunction],
  onCall: [
    "{ methods: string[], handler() }",
    (hook) => Array.isArray(hook.methods) && isFunction(hook.handler),
  ],
  onExpression: ["a function", isFunction],
};

/** Finds `factory` on the default export, which CommonJS interop may have wrapped once more. */
export function factoryOf(exports: ModuleExports): Factory {
  const outer = exports.default as Fields | undefined;
  const inner = outer?.default as Fields | undefined;
  const owner = [outer, inner, exports].find((it) => isFunction(it?.factory));
  if (!owner) {
    throw new Error(
      "its default export is not a plugin. Default-export the result of definePlugin().",
    );
  }
  return owner.factory as Factory;
}

/** Runs a plugin's `setup`, and checks that what it returns has the shape of hooks. */
export function createPlugin(
  factory: Factory,
  descriptor: PluginDescriptor,
): Plugin {
  const fault = (name: string, problem: string): SetupError =>
    new SetupError(`Plugin "${name}" ${problem}`, undefined, name);

  let plugin: Fields | undefined;
  try {
    plugin = factory(descriptor.config ?? {}) as Fields | undefined;
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    // `definePlugin` names the factory after the plugin, whose `package` may be a mere path.
    const known = factory.name.startsWith("safeql-plugin-") &&
      factory.name !== descriptor.package;
    throw known
      ? fault(factory.name, `(${descriptor.package}) threw in setup: ${cause}`)
      : fault(descriptor.package, `threw in setup: ${cause}`);
  }
  if (typeof plugin?.name !== "string") {
    throw fault(
      descriptor.package,
      "has a factory that did not return { name, ...hooks }. Build it with definePlugin().",
    );
  }
  for (const [key, [shape, fits]] of Object.entries(HOOK_SHAPES)) {
    const hook = plugin[key] as Fields | undefined | null;
    if (hook !== undefined && hook !== null && !fits(hook)) {
      throw fault(plugin.name, `has a \`${key}\` that is not ${shape}.`);
    }
  }
  return plugin as unknown as Plugin;
}
