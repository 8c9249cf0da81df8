import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import {
  ConfigError,
  type ConnectionEntry,
  readConfig,
  resolveConnection,
  type ResolvePath,
} from "@safeql/core/internal/config";
import { type FilePlace, SetupError } from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import { positionsIn } from "@safeql/core/internal/text";
import type { Plugin } from "@safeql/plugin-utils";
import { readTextFile } from "../files/read_text_file.ts";
import { importModule, importModuleSync } from "../modules/import_module.ts";
import { moduleFiles } from "../modules/scan_module.ts";
import { loadPlugins, loadPluginsSync } from "../plugins/load_plugins.ts";
import { pluginFiles } from "../plugins/locate_plugin.ts";
import { envFileOf, envOf, supplyEnv } from "./env_file.ts";
import type { ProjectConfig, ProjectConnection } from "./project_config.ts";

/** The `.env` with which each config last ran. */
const lastEnv = new Map<string, string>();

/** Configs load one at a time, since each has its own `.env` while it runs. */
let loading: Promise<unknown> = Promise.resolve();

/** Loads a config file and its plugins. Throws a `SetupError`. */
export function loadConfig(configFile: string): Promise<ProjectConfig> {
  const loaded = loading.then(() => importConfig(configFile));
  loading = loaded.catch(() => {});
  return loaded;
}

async function importConfig(configFile: string): Promise<ProjectConfig> {
  const { reload, restore } = enter(configFile);
  try {
    const dir = dirname(configFile);
    const exports = await importModule(configFile, { reload });
    const config = readConfig(exports.default, resolverFor(dir));
    const connections: ProjectConnection[] = [];
    for (const entry of config.connections) {
      const hooks = await loadPlugins(entry.config.plugins ?? [], dir);
      connections.push(connect(entry, hooks, dir));
    }
    return { dir, configFile, connections, rules: config.rules };
  } catch (error) {
    throw placed(error, configFile);
  } finally {
    restore();
  }
}

/** As `loadConfig`, for a caller that cannot wait. */
export function loadConfigSync(configFile: string): ProjectConfig {
  const { reload, restore } = enter(configFile);
  try {
    const config = importModuleSync(configFile, { reload }).default;
    return { ...configFrom(config, dirname(configFile)), configFile };
  } catch (error) {
    throw placed(error, configFile);
  } finally {
    restore();
  }
}

/** Reads a config that is already in hand, such as a linter's rule options. */
export function configFrom(config: unknown, dir: string): ProjectConfig {
  const { connections, rules } = readConfig(config, resolverFor(dir));
  return {
    dir,
    connections: connections.map((entry) =>
      connect(entry, loadPluginsSync(entry.config.plugins ?? [], dir), dir)
    ),
    rules,
  };
}

/** The files that a config is made from: itself, what it imports, its `.env` and its plugins. */
export function configFiles(
  configFile: string,
  project?: ProjectConfig,
): string[] {
  const plugins = project?.connections
    .flatMap(({ plugins }) => pluginFiles(plugins, project.dir));
  const own = [...moduleFiles(configFile), envFileOf(configFile)];
  return [...new Set([...own, ...plugins ?? []])];
}

function enter(configFile: string): { reload: boolean; restore(): void } {
  if (!existsSync(configFile)) {
    throw new SetupError(
      "There is no such config file. Check the path, or run `safeql init`.",
      { file: configFile },
    );
  }
  const variables = envOf(configFile);
  const env = JSON.stringify(variables);
  const reload = (lastEnv.get(configFile) ?? env) !== env;
  lastEnv.set(configFile, env);
  return { reload, restore: supplyEnv(variables) };
}

function resolverFor(dir: string): ResolvePath {
  return (path) =>
    path.startsWith("file://") ? fileURLToPath(path) : resolve(dir, path);
}

function connect(
  entry: ConnectionEntry,
  hooks: Plugin[],
  dir: string,
): ProjectConnection {
  const connection = resolveConnection(entry, hooks, resolverFor(dir));
  const { dialect, source } = connection;
  // The worker loads only the plugins that it will call.
  const plugins = connection.plugins.filter((_, index) =>
    source.kind === "plugin"
      ? hooks[index].createConnection
      : source.kind === "migrations" && hooks[index].migrate
  );
  return {
    ...connection,
    hooks,
    overrideKeys: (["columns", "types"] as const).flatMap((of) =>
      Object.keys(entry.config.overrides?.[of] ?? {})
        .map((key) => ({
          of,
          key,
          path: [...entry.path, "overrides", of, key],
        }))
    ),
    engine: {
      dialect,
      source,
      ...connection.schemaOptions,
      projectDir: dir,
      plugins,
      // Postgres connections that differ only in their driver share an engine.
      ...!DIALECTS[dialect].hasServer && { driver: connection.types.driver },
    },
  };
}

/** An error from a config, as one that names its place. */
export function placed(error: unknown, file: string): SetupError {
  if (error instanceof ConfigError) {
    return new SetupError(error.message, placeOfKey(file, error.path));
  }
  if (error instanceof SetupError) {
    return new SetupError(error.message, error.place ?? { file }, error.plugin);
  }
  // A syntax error quotes the line, and other errors quote values; either may hold a URL's password.
  const [cause] = String((error as Error)?.message ?? error).replace(
    /(:\/\/[^\s:/]*:)\S*@/g,
    "$1***@",
  ).split(/\n\s*\n/);
  return new SetupError(
    `The config could not be loaded: ${cause.trim()}\nFix the file, and run again.`,
    { file },
  );
}

/** Where a key is written in the config, if it is written just once. */
function placeOfKey(file: string, path: readonly PropertyKey[]): FilePlace {
  const { text } = readTextFile(file);
  const key = path.findLast((step) => typeof step === "string");
  const uses = [...text.matchAll(/(["'])([^"'\n]+)\1\s*:|([\w$-]+)\s*:/g)]
    .filter((match) => (match[2] ?? match[3]) === key);
  return uses.length === 1
    ? { file, ...positionsIn(text)(uses[0].index) }
    : { file };
}
