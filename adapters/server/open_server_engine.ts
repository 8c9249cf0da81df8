import type { Engine } from "@safeql/core/internal/describe";
import { createPostgresDescriber } from "@safeql/core/internal/postgres";
import type { SchemaInput } from "../input/schema_input.ts";
import { tracedSession } from "../debug/traced_session.ts";
import { withGaps } from "../gaps/with_gaps.ts";
import { connectToSource } from "./connect_to_source.ts";
import { SchemaWatch } from "./schema_watch.ts";
import { ServerSession } from "./server_session.ts";

/** The analysed tree is not a stable interface, so a later version may say things in ways that we miss. */
const NEWEST_TESTED = 18;

/** An engine on a live server, a plugin's connection or a shadow database. Throws `SetupError`. */
export async function openServerEngine(input: SchemaInput): Promise<Engine> {
  const { connection, close, gaps = [] } = await connectToSource(input);
  const session = await ServerSession.open(connection).catch(async (error) => {
    await close();
    throw error;
  });
  const watch = new SchemaWatch(connection);
  let describer: Omit<Engine, "close"> | undefined;
  const current = async (): Promise<Omit<Engine, "close">> => {
    if (await watch.changed()) describer = undefined;
    return describer ??= createPostgresDescriber(tracedSession(session));
  };
  return withGaps(
    {
      notice: session.version > NEWEST_TESTED
        ? `The server is Postgres ${session.version}, and this SafeQL was tested up to ${NEWEST_TESTED}. Some types may be looser than usual. Look for a newer SafeQL.`
        : undefined,
      describe: async (requests) => (await current()).describe(requests),
      relations: async () => (await current()).relations(),
      close,
    },
    gaps,
    input,
  );
}
