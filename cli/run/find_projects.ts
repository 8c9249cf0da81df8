import { dirname, resolve } from "node:path";
import { SetupError } from "@safeql/core/internal/describe";
import {
  nearestConfig,
  type ProjectOptions,
  Projects,
  ProjectScope,
} from "@safeql/project/internal";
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
  const scope = new ProjectScope(main ? dirname(main) : invocation.cwd);
  const configs = [...scope.list().configs.values()];
  if (configs.length === 0) throw noConfig();
  return configs;
}

/** Lends a command projects that honour `--no-cache` and `--offline`, and closes them afterwards. */
export async function withProjects<T>(
  { flags }: Invocation,
  use: (projects: Projects) => Promise<T>,
  options: ProjectOptions = {},
): Promise<T> {
  const projects = new Projects({
    cache: !flags["no-cache"],
    offline: flags.offline,
    onNotice: (text) => console.error(`note: ${text}`),
    ...options,
  });
  try {
    return await use(projects);
  } finally {
    await projects.close();
  }
}
