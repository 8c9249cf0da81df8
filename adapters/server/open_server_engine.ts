import type { Engine, EngineSpec } from "@safeql/core/internal/describe";
import { createPostgresDescriber } from "@safeql/core/internal/postgres";
import { connectToSource } from "./connect_to_source.ts";
import { SchemaWatch } from "./schema_watch.ts";
import { ServerSession } from "./server_session.ts";

/** An engine on a live server, a plugin's connection or a shadow database. Throws `SetupError`. */
export async function openServerEngine(spec: EngineSpec): Promise<Engine> {
  const { connection, close } = await connectToSource(spec);
  const session = await ServerSession.open(connection).catch(async (error) => {
    await close();
    throw error;
  });
  const watch = new SchemaWatch(connection);
  let describer: Omit<Engine, "close"> | undefined;
  const current = async (): Promise<Omit<Engine, "close">> => {
    if (await watch.changed()) describer = undefined;
    return describer ??= createPostgresDescriber(session);
  };
  return {
    describe: async (requests) => (await current()).describe(requests),
    relations: async () => (await current()).relations(),
    close,
  };
}
