import { dumpSchema } from "@safeql/adapters/internal/dump";
import type { SchemaInput } from "@safeql/adapters/internal/input";
import { pathsOf } from "@safeql/core/internal/config";
import { type EngineSpec, isOnServer } from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import { userStateCache } from "../cache/state_cache.ts";
import { findPrograms } from "../programs/find_programs.ts";
import { preparedInput } from "../schema/schema_input.ts";
import { sourceFingerprint } from "./migrations_fingerprint.ts";
import { printPulledHeader } from "./pulled_header.ts";

/** Whether a source may need what `deno lint` lacks: a server, a process for programs, or whatever a `migrate` hook uses. */
export function isPullable(spec: EngineSpec): boolean {
  return findPrograms(spec) !== undefined ||
    DIALECTS[spec.dialect].hasServer === true &&
      (isOnServer(spec.source) || spec.plugins.length > 0);
}

/** The pulled file for a source. The same schema on the same Postgres version always gives the same text. Throws `SetupError`. */
export async function pullSchema(
  spec: EngineSpec,
): Promise<{ text: string; warnings: string[] }> {
  const { source } = spec;
  const header = printPulledHeader(
    pathsOf(source).length > 0 ? sourceFingerprint(spec) : undefined,
  );
  const { input, run } = await preparedInput(spec, { cacheSchema: false });
  const { sql, warnings } = DIALECTS[spec.dialect].hasServer
    ? await dumpSchema(input, userStateCache())
    : { sql: scriptOf(input), warnings: [] };
  return {
    text: `${header}\n\n${sql}\n`,
    warnings: [...run?.notices ?? [], ...warnings],
  };
}

/** The statements as they ran, less the rows of the setup files. */
function scriptOf(input: SchemaInput): string {
  return input.readStatements()
    .filter(({ text }) => !/^(?:insert|replace|update|delete)\b/i.test(text))
    .map(({ text }) => `${text};`).join("\n\n");
}
