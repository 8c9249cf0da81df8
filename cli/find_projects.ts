import { dirname, resolve } from "node:path";
import { timed } from "@safeql/adapters/internal/debug";
import { Analyser } from "@safeql/adapters/internal/engine";
import {
  listFiles,
  loadProject,
  nearestConfig,
  offlineProject,
  type Project,
} from "@safeql/adapters/internal/project";
import { SetupError } from "@safeql/core/internal/describe";
import type { Invocation } from "./invocation.ts";

/** Says that there is no config, and how to get one. */
export function noConfig(): SetupError {
  return new SetupError(
    "No safeql.config.ts was found in this folder, above it or below it. " +
      "Run `safeql init` to write one, or name one with --config.",
  );
}

/** The config that a command starts from: `--config`, or the nearest at or above the working folder. */
export function mainConfig({ flags, cwd }: Invocation): string | undefined {
  return flags.config === undefined
    ? nearestConfig(cwd)
    : resolve(cwd, flags.config);
}

/** The configs that a command covers: `--config` alone, or the nearest one and all below it. */
export function findConfigs(invocation: Invocation): string[] {
  const main = mainConfig(invocation);
  if (invocation.flags.config !== undefined) return [main!];
  const configs = [
    ...listFiles(main ? dirname(main) : invocation.cwd).configs.values(),
  ];
  if (configs.length === 0) throw noConfig();
  return configs;
}

/** Loads a config, and honours `--offline`. */
export async function openProject(
  configFile: string,
  { flags }: Invocation,
): Promise<Project> {
  const project = await timed("load config", () => loadProject(configFile));
  return flags.offline ? offlineProject(project) : project;
}

/** Loads every config that a command covers. */
export async function findProjects(invocation: Invocation): Promise<Project[]> {
  const projects: Project[] = [];
  for (const config of findConfigs(invocation)) {
    projects.push(await openProject(config, invocation));
  }
  return projects;
}

/** Lends a command an analyser that honours `--no-cache`, and closes it afterwards. */
export async function withAnalyser<T>(
  { flags }: Invocation,
  use: (analyser: Analyser) => Promise<T>,
  options: { reportsFallbacks?: boolean } = {},
): Promise<T> {
  const analyser = new Analyser({
    ...options,
    cache: !flags["no-cache"],
    onNotice: (text) => console.error(`note: ${text}`),
  });
  try {
    return await use(analyser);
  } finally {
    await analyser.close();
  }
}
