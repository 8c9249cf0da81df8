import type { EmbeddedOptions } from "@safeql/adapters/internal/embedded";
import { isOnServer } from "@safeql/core/internal/config";
import type { Engine, EngineSpec } from "@safeql/core/internal/describe";
import { userStateCache } from "../cache/state_cache.ts";
import { schemaInput } from "../schema/schema_input.ts";

/** Loads a spec's schema into the engine that suits it. Only that engine's code is imported. Throws `SetupError`. */
export async function openEngine(
  spec: EngineSpec,
  options: EmbeddedOptions,
): Promise<Engine> {
  const input = schemaInput(spec);
  if (spec.dialect === "sqlite") {
    return (await import("@safeql/adapters/internal/sqlite"))
      .openSqliteEngine(input, options);
  }
  if (isOnServer(spec.source)) {
    return (await import("@safeql/adapters/internal/server"))
      .openServerEngine(input);
  }
  const embedded = { cache: userStateCache(), ...options };
  return spec.source.kind === "pulled"
    ? (await import("../pull/open_pulled_engine.ts"))
      .openPulledEngine(spec, embedded)
    : (await import("@safeql/adapters/internal/embedded"))
      .openEmbeddedEngine(input, embedded);
}
