import { existsSync } from "node:fs";
import { join } from "node:path";
import { configFiles } from "../config/load_config.ts";
import type { ProjectConfig } from "../config/project_config.ts";
import { foldersUpFrom } from "../files/find_config.ts";
import { digest, digestPath } from "./digest.ts";

const LOCK_FILES = [
  "deno.lock",
  "package-lock.json",
  "pnpm-lock.yaml",
  "yarn.lock",
  "bun.lock",
];

/** A digest of all that decides every report in a project: its config, its plugins, and `rest`. */
export function reportKey(project: ProjectConfig, rest: unknown[]): string {
  const { connections, configFile, dir } = project;
  const files = configFile ? configFiles(configFile, project) : [];
  // A plugin from a registry changes with the lock file.
  if (connections.some(({ plugins }) => plugins.length > 0)) {
    const locks = foldersUpFrom(dir).map((folder) =>
      LOCK_FILES.map((name) => join(folder, name)).filter(existsSync)
    );
    files.push(...locks.find((found) => found.length > 0) ?? []);
  }
  // The values count as well as the files, since a config may read the environment.
  const settings = JSON.stringify(project, (key, value) => {
    if (key === "hooks") return undefined;
    return value instanceof RegExp || /function|bigint/.test(typeof value)
      ? String(value)
      : value;
  });
  return digest(JSON.stringify([settings, files.map(digestPath), rest]));
}
