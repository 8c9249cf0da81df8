import { SetupError } from "@safeql/core/internal/describe";
import type { Sql } from "postgres";
import type { SchemaInput } from "../input/schema_input.ts";
import {
  findPlugin,
  hookFailure,
  type PluginWith,
} from "../postgres/plugin_hooks.ts";
import { addressOf, type ServerAddress } from "../postgres/server_address.ts";
import { SILENCE_SECONDS } from "../postgres/server_connection.ts";

/** The instances in use, by `cacheKey`. */
const shared = new Map<string, { sql: Promise<Sql>; users: number }>();

/**
 * Where the `createConnection` hook's `Sql` connects. We open a connection of our own to there, since
 * notices cannot be heard on an existing instance. The last `release` of a `cacheKey` ends the instance.
 */
export async function borrowPluginAddress(
  input: SchemaInput,
): Promise<{ address: ServerAddress; release(): Promise<void> }> {
  const plugin = await findPlugin(input, "createConnection");
  if (!plugin) {
    throw new SetupError(
      "No plugin has a createConnection hook. Set databaseUrl or migrationsDir.",
    );
  }
  const { cacheKey } = plugin.createConnection;
  const entry = shared.get(cacheKey) ?? { sql: callHandler(plugin), users: 0 };
  shared.set(cacheKey, entry);
  entry.users++;
  let released = false;
  const release = async (): Promise<void> => {
    if (released) return;
    released = true;
    if (--entry.users > 0) return;
    shared.delete(cacheKey);
    await entry.sql.then((sql) => sql.end({ timeout: 0.5 })).catch(() => {});
  };
  try {
    const origin = `the createConnection hook of plugin "${plugin.name}"`;
    const address = addressOf((await entry.sql).options, origin);
    return { address: { ...address, plugin: plugin.name }, release };
  } catch (error) {
    await release();
    throw error;
  }
}

async function callHandler(
  plugin: PluginWith<"createConnection">,
): Promise<Sql> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const sql = await Promise.race([
      plugin.createConnection.handler(),
      new Promise<never>((_, reject) => {
        const late = `the handler gave no answer in ${SILENCE_SECONDS} s.`;
        timer = setTimeout(reject, SILENCE_SECONDS * 1000, late);
      }),
    ]);
    if (!Array.isArray(sql?.options?.host)) {
      throw new Error("the handler must return the result of postgres(…).");
    }
    return sql;
  } catch (error) {
    throw hookFailure(plugin, "createConnection", error);
  } finally {
    clearTimeout(timer);
  }
}
