import { existsSync } from "node:fs";
import { join } from "node:path";
import { LIMITS, SetupError } from "@safeql/core/internal/describe";
import type { ProjectConfig } from "../config/project_config.ts";
import { entriesOf } from "../files/read_folder.ts";
import { readTextFile } from "../files/read_text_file.ts";
import { parsePulledHeader, readPulledHeader } from "./pulled_header.ts";
import {
  PULL_FOLDER,
  pulledSchemaPath,
  pulledSchemaStem,
} from "./pulled_schema_path.ts";

/** The text of a pulled schema, or nothing if there is no file. Throws a `SetupError` for someone else's file. */
export function readPulledFile(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const { text } = readTextFile(path, LIMITS.schemaFileBytes);
  if (parsePulledHeader(text)) return text;
  throw new SetupError(
    "`safeql pull` did not write this file, so it is neither used nor replaced. Move it away, and run `safeql pull`.",
    { file: path },
  );
}

/** The schemas that were pulled for connections which the config no longer has. */
export function leftoverFiles(project: ProjectConfig): string[] {
  const folder = join(project.dir, PULL_FOLDER);
  const stem = pulledSchemaStem(project);
  const sources = new Map(project.connections.map((connection) => [
    pulledSchemaPath(connection, project),
    connection.source,
  ]));
  return entriesOf(folder).map(({ name }) => name)
    .filter((name) => name.startsWith(`${stem}.`) && name.endsWith(".sql"))
    .map((name) => join(folder, name))
    .filter((path) => {
      const header = readPulledHeader(path);
      const source = sources.get(path);
      // A file made from migrations stays, as their `connectionUrl` may be set on other machines only.
      return header && (!source || "path" in source && !header.migrations);
    });
}
