import type { EmbeddedOptions } from "@safeql/adapters/internal/embedded";
import {
  type Engine,
  type EngineSpec,
  isOnServer,
} from "@safeql/core/internal/describe";
import type { Dialect } from "@safeql/core/internal/sql";
import { userStateCache } from "../cache/state_cache.ts";
import { requireTables } from "../schema/require_tables.ts";
import { schemaInput } from "../schema/schema_input.ts";

type Open = (spec: EngineSpec, options: EmbeddedOptions) => Promise<Engine>;

/** Only the code of an engine that is opened is imported. */
const ENGINES: Record<Dialect, Open> = {
  async postgres(spec, options) {
    if (isOnServer(spec.source)) {
      return (await import("@safeql/adapters/internal/server"))
        .openServerEngine(schemaInput(spec));
    }
    const embedded = { cache: userStateCache(), ...options };
    return spec.source.kind === "pulled"
      ? (await import("../pull/open_pulled_engine.ts"))
        .openPulledEngine(spec, embedded)
      : (await import("@safeql/adapters/internal/embedded"))
        .openEmbeddedEngine(schemaInput(spec), embedded);
  },
  sqlite: async (spec, options) =>
    (await import("@safeql/adapters/internal/sqlite"))
      .openSqliteEngine(schemaInput(spec), options),
};

/** Loads a spec's schema into the engine that suits it. Throws `SetupError`. */
export const openEngine: Open = async (spec, options) =>
  requireTables(await ENGINES[spec.dialect](spec, options), spec);
