import { dumpSchema } from "@safeql/adapters/internal/dump";
import { pathsOf } from "@safeql/core/internal/config";
import { type EngineSpec, isOnServer } from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import { userStateCache } from "../cache/state_cache.ts";
import { schemaInput } from "../schema/schema_input.ts";
import { migrationsFingerprint } from "./migrations_fingerprint.ts";
import { printPulledHeader } from "./pulled_header.ts";

/** Whether a source may need what `deno lint` lacks: a server, or whatever a `migrate` hook uses. */
export function isPullable(spec: EngineSpec): boolean {
  return DIALECTS[spec.dialect].hasServer === true &&
    (isOnServer(spec.source) || spec.plugins.length > 0);
}

/** The pulled file for a source. The same schema on the same Postgres version always gives the same text. Throws `SetupError`. */
export async function pullSchema(
  spec: EngineSpec,
): Promise<{ text: string; warnings: string[] }> {
  const { source } = spec;
  const header = printPulledHeader(
    pathsOf(source).length > 0
      ? migrationsFingerprint(...pathsOf(source))
      : undefined,
  );
  const input = schemaInput(spec);
  const { sql, warnings } = await dumpSchema(input, userStateCache());
  return { text: `${header}\n\n${sql}\n`, warnings };
}
