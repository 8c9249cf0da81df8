import type {
  SchemaInput,
  SchemaStatement,
} from "@safeql/adapters/internal/input";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { findPrograms } from "../programs/find_programs.ts";
import type { ResultOptions } from "../programs/program_result.ts";
import type { RunResult } from "../programs/run_record.ts";
import { readExtensionArchives } from "./extension_archives.ts";
import {
  readSchemaStatements,
  readSetupStatements,
} from "./read_schema_statements.ts";
import { programFiles } from "./schema_version.ts";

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

/** As `schemaInput`, after running the migrations if they are programs. Throws `SetupError`. */
export async function preparedInput(
  spec: EngineSpec,
  options: ResultOptions,
): Promise<{ input: SchemaInput; run?: RunResult }> {
  const input = schemaInput(spec);
  const programs = findPrograms(spec);
  if (!programs) return { input };
  const { programResult } = await import("../programs/program_result.ts");
  const files = programFiles(spec, programs);
  const setup = readSetupStatements(spec);
  const run = await programResult(
    programs,
    { ...input, readStatements: () => setup },
    files,
    options,
  );
  // They shared one session, so they count as one file, whose settings last.
  const own = run.statements.map(({ text, place }): SchemaStatement => (
    { text, file: programs.folder, placeOf: () => place }
  ));
  const readStatements = (): SchemaStatement[] => [...setup, ...own];
  return { input: { ...input, readStatements }, run };
}
