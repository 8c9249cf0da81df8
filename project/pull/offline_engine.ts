import type { SchemaSource } from "@safeql/core/internal/config";
import { type EngineSpec, orSetupError } from "@safeql/core/internal/describe";
import type {
  ProjectConfig,
  ProjectConnection,
} from "../config/project_config.ts";
import { sourceFingerprint } from "./migrations_fingerprint.ts";
import { readPulledHeader } from "./pulled_header.ts";
import { pulledSchemaPath } from "./pulled_schema_path.ts";

/**
 * What to ask in place of a connection where there is no network. A missing pulled schema is left for
 * the engine to report. For a shadow database the answer changes when the migrations do.
 */
export function offlineEngine(
  connection: ProjectConnection,
  project: ProjectConfig,
): EngineSpec {
  const source = offlineSource(connection, project);
  const plugins = source.kind === "pulled" ? [] : connection.engine.plugins;
  return { ...connection.engine, source, plugins };
}

function offlineSource(
  connection: ProjectConnection,
  project: ProjectConfig,
): SchemaSource {
  const { source } = connection;
  switch (source.kind) {
    case "server":
    case "plugin":
      return { kind: "pulled", path: pulledSchemaPath(connection, project) };
    case "migrations":
    case "definitions": {
      // `shadow` is not asked for, since its URL may come from a variable that is unset here.
      const { shadow: _, ...embedded } = source;
      const path = pulledSchemaPath(connection, project);
      const pulledFrom = readPulledHeader(path)?.migrations;
      return pulledFrom &&
          pulledFrom ===
            orSetupError(() => sourceFingerprint(connection.engine))
        ? { kind: "pulled", path }
        : embedded;
    }
    case "file":
    case "pulled":
      return source;
  }
}
