import type { Engine } from "@safeql/core/internal/describe";
import { createPostgresDescriber } from "@safeql/core/internal/postgres";
import type { SchemaInput } from "../input/schema_input.ts";
import { tracedSession } from "../debug/traced_session.ts";
import {
  type EmbeddedOptions,
  openEmbeddedSession,
} from "./embedded_session.ts";

export type { EmbeddedOptions } from "./embedded_session.ts";

/** An engine on migrations, a schema file or a pulled schema, with no server. Throws `SetupError`. */
export async function openEmbeddedEngine(
  input: SchemaInput,
  options: EmbeddedOptions,
): Promise<Engine> {
  const session = await openEmbeddedSession(input, options);
  return {
    ...createPostgresDescriber(tracedSession(session)),
    close: () => session.close(),
  };
}
