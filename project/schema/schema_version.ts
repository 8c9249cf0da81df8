import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { SchemaSource } from "@safeql/core/internal/config";
import {
  type EngineSpec,
  isOnServer,
  orSetupError,
  type SetupError,
} from "@safeql/core/internal/describe";
import { digest, digestPath } from "../cache/digest.ts";
import { stampOf } from "../files/file_cache.ts";
import { pluginFiles } from "../plugins/locate_plugin.ts";
import { findPrograms, type Programs } from "../programs/find_programs.ts";
import { programVersion } from "../programs/program_version.ts";
import { listSchemaFiles } from "./list_schema_files.ts";

/** The state of the files that a schema comes from. */
export interface SchemaVersion {
  id: string;
  /** Whether the files settle every answer, so that answers can be cached under `id`. A live database's never do. */
  complete: boolean;
  files: string[];
  /** Why they cannot be listed, if they cannot. */
  failure?: SetupError;
  /** For migrations that are programs: the state of the files that a run starts from. */
  start?: string;
  /** They have yet to run, and only that will show which other files count. */
  isProvisional?: boolean;
}

/** The files that a run of programs starts from. Throws `SetupError`. */
export function programFiles(spec: EngineSpec, { files }: Programs): string[] {
  const source: SchemaSource = { kind: "definitions", paths: [] };
  const setup = listSchemaFiles({ ...spec, source });
  return [...setup, ...files.map(({ path }) => path)];
}

/** The files that a schema comes from. Throws a `SetupError` if they cannot be listed. */
function schemaFiles(spec: EngineSpec): string[] {
  const { source } = spec;
  const plugins = pluginFiles(spec.plugins, spec.projectDir);
  switch (source.kind) {
    case "server":
    case "plugin":
      return plugins;
    case "file":
      return [source.path, `${source.path}-wal`];
    case "pulled":
      return [source.path];
    case "migrations":
      // A `migrate` hook may read files of any kind.
      return spec.plugins.length > 0
        ? [...plugins, ...everythingIn(source.path)]
        : listSchemaFiles(spec);
    case "definitions":
      return listSchemaFiles(spec);
  }
}

export function schemaVersion(spec: EngineSpec): SchemaVersion {
  const { source } = spec;
  const programs = findPrograms(spec);
  const files = orSetupError(() =>
    programs ? programFiles(spec, programs) : schemaFiles(spec)
  );
  if (!Array.isArray(files)) {
    return { id: files.message, files: [], complete: false, failure: files };
  }
  if (programs) {
    return { ...programVersion(spec, files), complete: !isOnServer(source) };
  }
  // A database is too large to read for this.
  const identify = source.kind === "file" ? stampOf : digestPath;
  return {
    files,
    id: digest(
      files.map((file) => `${file} ${identify(file)}`).join("\n"),
    ),
    complete: !isOnServer(source) && source.kind !== "file" &&
      spec.plugins.length === 0,
  };
}

/** A provisional version, with the files that its run has read. Without a record of those, nothing may be cached. */
export function settledVersion(
  spec: EngineSpec,
  provisional: SchemaVersion,
): SchemaVersion {
  const now = schemaVersion(spec);
  const version = now.start === provisional.start ? now : provisional;
  return version.isProvisional
    ? { ...version, isProvisional: false, complete: false }
    : version;
}

function everythingIn(dir: string): string[] {
  try {
    return readdirSync(dir, { recursive: true, encoding: "utf8" }).sort().map((
      name,
    ) => join(dir, name));
  } catch {
    return [];
  }
}
