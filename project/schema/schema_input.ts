import type { SchemaInput } from "@safeql/adapters/internal/input";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { readExtensionArchives } from "./extension_archives.ts";
import {
  readSchemaStatements,
  readSetupStatements,
} from "./read_schema_statements.ts";

/** A spec, with the means to read its migrations and plugins. */
export function schemaInput(spec: EngineSpec): SchemaInput {
  return {
    ...spec,
    readStatements: () => readSchemaStatements(spec),
    readSetup: () => readSetupStatements(spec),
    readExtensions: () => readExtensionArchives(spec),
    loadPlugins: async () =>
      (await import("../plugins/load_plugins.ts"))
        .loadPlugins(spec.plugins, spec.projectDir),
  };
}
