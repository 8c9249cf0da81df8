import type { EmbeddedOptions } from "@safeql/adapters/internal/embedded";
import type { SchemaInput } from "@safeql/adapters/internal/input";
import {
  type Engine,
  type EngineSpec,
  isOnServer,
} from "@safeql/core/internal/describe";
import type { Dialect } from "@safeql/core/internal/sql";
import { userStateCache } from "../cache/state_cache.ts";
import { requireTables } from "../schema/require_tables.ts";
import { preparedInput } from "../schema/schema_input.ts";

type Open = (input: SchemaInput, options: EmbeddedOptions) => Promise<Engine>;

/** Only the code of an engine that is opened is imported. */
const ENGINES: Record<Dialect, Open> = {
  async postgres(input, options) {
    if (isOnServer(input.source)) {
      return (await import("@safeql/adapters/internal/server"))
        .openServerEngine(input);
    }
    const embedded = { cache: userStateCache(), ...options };
    return input.source.kind === "pulled"
      ? (await import("../pull/open_pulled_engine.ts"))
        .openPulledEngine(input, embedded)
      : (await import("@safeql/adapters/internal/embedded"))
        .openEmbeddedEngine(input, embedded);
  },
  sqlite: async (input, options) =>
    (await import("@safeql/adapters/internal/sqlite"))
      .openSqliteEngine(input, options),
};

/** Loads a spec's schema into the engine that suits it. Throws `SetupError`. */
export async function openEngine(
  spec: EngineSpec,
  options: EmbeddedOptions,
): Promise<Engine> {
  const { input, run } = await preparedInput(spec, options);
  const engine = await ENGINES[spec.dialect](input, options);
  if (!run) return requireTables(engine, spec);
  const notice = run.notices.concat(engine.notice ?? []).join("\n");
  return { ...engine, notice: notice || undefined };
}
