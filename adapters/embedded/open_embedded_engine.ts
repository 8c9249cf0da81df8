import type { Engine } from "@safeql/core/internal/describe";
import { createPostgresDescriber } from "@safeql/core/internal/postgres";
import { tracedSession } from "../debug/traced_session.ts";
import { withGaps } from "../gaps/with_gaps.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import { openEmbeddedSession } from "./embedded_session.ts";
import type { EmbeddedOptions } from "./load_schema.ts";

export type { EmbeddedOptions };

/** An engine on migrations, a schema file or a pulled schema, with no server. Throws `SetupError`. */
export async function openEmbeddedEngine(
  input: SchemaInput,
  options: EmbeddedOptions,
): Promise<Engine> {
  const session = await openEmbeddedSession(input, options);
  return withGaps(
    {
      ...createPostgresDescriber(tracedSession(session)),
      close: () => session.close(),
    },
    session.gaps,
    input,
  );
}
