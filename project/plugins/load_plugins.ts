import { SetupError } from "@safeql/core/internal/describe";
import type { Plugin, PluginDescriptor } from "@safeql/plugin-utils";
import {
  importModule,
  importModuleSync,
  ON_DENO,
} from "../modules/import_module.ts";
import { createPlugin, type Factory, factoryOf } from "./create_plugin.ts";
import {
  BUNDLED_PLUGINS,
  locatePlugin,
  type PluginLocation,
} from "./locate_plugin.ts";

/** Imports each plugin and runs its `setup`. A failure is a `SetupError` that names the plugin. */
export async function loadPlugins(
  descriptors: readonly PluginDescriptor[],
  projectDir: string,
): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const descriptor of descriptors) {
    const factory = await importFactory(descriptor.package, projectDir)
      .catch((error) => {
        throw loadFailure(descriptor.package, error);
      });
    plugins.push(createPlugin(factory, descriptor));
  }
  return plugins;
}

/** As `loadPlugins`, for ESLint. Only Deno's `import()` can fetch a plugin that is not on disk. */
export function loadPluginsSync(
  descriptors: readonly PluginDescriptor[],
  projectDir: string,
): Plugin[] {
  return descriptors.map((descriptor) => {
    let factory: Factory;
    try {
      factory = requireFactory(descriptor.package, projectDir);
    } catch (error) {
      throw loadFailure(descriptor.package, error);
    }
    return createPlugin(factory, descriptor);
  });
}

async function importFactory(name: string, dir: string): Promise<Factory> {
  const bundled = name.startsWith(BUNDLED_PLUGINS) && definedFactory(name);
  if (bundled) return bundled;
  const location = locatePlugin(name, dir);
  if (location.kind === "file") {
    return factoryOf(await importModule(location.path));
  }
  const failures: unknown[] = [];
  for (const specifier of "specifiers" in location ? location.specifiers : []) {
    const exports = await import(specifier).catch((error) => {
      if (!isUnmapped(specifier)) failures.push(error);
    });
    if (exports) return factoryOf(exports);
  }
  return definedFactory(name) ?? fail(failures[0] ?? notFound(location, dir));
}

function requireFactory(name: string, dir: string): Factory {
  const defined = definedFactory(name);
  if (defined && name.startsWith(BUNDLED_PLUGINS)) return defined;
  const location = locatePlugin(name, dir);
  return location.kind === "file"
    ? factoryOf(importModuleSync(location.path))
    : defined ?? fail(notFound(location, dir));
}

/** The plugin that this thread has already imported, whatever it was called there. See `definePlugin`. */
function definedFactory(name: string): Factory | undefined {
  const globals = globalThis as Record<symbol, Map<string, Factory>>;
  return globals[Symbol.for("safeql.plugins")]?.get(name);
}

function isUnmapped(specifier: string): boolean {
  try {
    import.meta.resolve(specifier);
    return false;
  } catch {
    return true;
  }
}

function notFound(location: PluginLocation, projectDir: string): string {
  if (location.kind !== "specifiers") {
    return `there is no file ${location.path}. A path in \`package\` starts at the config's folder.`;
  }
  return ON_DENO
    ? `it is in neither node_modules nor the import map of ${projectDir}. Add it with \`deno add\` or \`npm install\`.`
    : `it is not in node_modules of ${projectDir}. Add it with \`npm install\`.`;
}

function fail(reason: unknown): never {
  throw reason;
}

function loadFailure(name: string, reason: unknown): SetupError {
  const cause = reason instanceof Error ? reason.message : String(reason);
  return new SetupError(
    `Plugin "${name}" could not be loaded: ${cause}`,
    undefined,
    name,
  );
}
