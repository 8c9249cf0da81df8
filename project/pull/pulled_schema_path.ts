import { createHash } from "node:crypto";
import { basename, join, relative } from "node:path";
import {
  type Connection,
  pathsOf,
  patternOf,
} from "@safeql/core/internal/config";
import type { ProjectConfig } from "../config/project_config.ts";

/** The committed folder, beside the config, that holds pulled schemas and nothing else. */
export const PULL_FOLDER = ".safeql";

/**
 * Where `safeql pull` keeps a connection's schema: `.safeql/schema.sql` for a config's only connection,
 * else a name made from the queries that the connection claims. Neither the URL, which differs between
 * machines, nor the connection's place in the list has a part in it.
 */
export function pulledSchemaPath(
  connection: Connection,
  project: ProjectConfig,
): string {
  const parts = [pulledSchemaStem(project)];
  if (project.connections.length > 1) {
    parts.push(connectionName(connection, project.dir));
  }
  return join(project.dir, PULL_FOLDER, `${parts.join(".")}.sql`);
}

/** The part of the name before the first dot, which keeps apart two configs in one folder. */
export function pulledSchemaStem({ configFile }: ProjectConfig): string {
  const name = basename(configFile ?? "").replace(/(\.config)?\.\w+$/, "");
  return name === "" || name === "safeql" ? "schema" : `schema-${slug(name)}`;
}

function connectionName(connection: Connection, dir: string): string {
  const targets = connection.targets.map((target) => {
    const pattern = patternOf(target);
    return typeof pattern === "string" ? pattern : pattern.regex;
  }).sort();
  const { source, queries } = connection;
  const folders = [queries, ...pathsOf(source)]
    .flatMap((path) => path ? [relative(dir, path).replaceAll("\\", "/")] : []);
  // Only a plugin's last segment is the same on every machine and in every version.
  const plugins = connection.plugins.map((plugin) =>
    plugin.package.replace(/^.*[\\/]/, "").replace(/(?!^)[@.].*$/, "")
  ).sort();
  const { include, exclude } = connection;
  const files = include || exclude ? [include, exclude] : [];
  const hash = createHash("sha256")
    .update(JSON.stringify([targets, folders, plugins, ...files]))
    .digest("hex").slice(0, 8);
  const label = slug([...targets, ...folders, ...plugins][0] ?? "");
  return label ? `${label}-${hash}` : hash;
}

function slug(text: string): string {
  return (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 40);
}
