import type { Engine, EngineSpec } from "@safeql/core/internal/describe";
import { createPostgresDescriber } from "@safeql/core/internal/postgres";
import { tracedSession } from "../debug/traced_session.ts";
import {
  type EmbeddedOptions,
  openEmbeddedSession,
} from "./embedded_session.ts";

/** An engine on migrations, a schema file or a pulled schema, with no server. Throws `SetupError`. */
export async function openEmbeddedEngine(
  spec: EngineSpec,
  options: EmbeddedOptions,
): Promise<Engine> {
  const session = await openEmbeddedSession(spec, options);
  return {
    ...createPostgresDescriber(tracedSession(session)),
    close: () => session.close(),
  };
}
