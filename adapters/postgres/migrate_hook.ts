import type { MigrateContext } from "@safeql/plugin-utils";
import { hookFailure, type PluginWith } from "./plugin_hooks.ts";
import type { ServerAddress } from "./server_address.ts";
import { ServerConnection } from "./server_connection.ts";

/** Calls `migrate` with a connection of its own. Throws a `SetupError` that names the plugin. */
export async function runMigrateHook(
  plugin: PluginWith<"migrate">,
  address: ServerAddress,
  context: Omit<MigrateContext, "sql">,
  signal?: AbortSignal,
): Promise<void> {
  // Left to load types on demand, postgres.js would open a second connection in mid-query.
  const options = { fetch_types: true, eager_types: true };
  const connection = new ServerConnection(address, options);
  signal?.addEventListener("abort", () => connection.close());
  try {
    await plugin.migrate({ ...context, sql: connection.sql });
  } catch (error) {
    throw hookFailure(plugin, "migrate", error, address);
  } finally {
    await connection.close();
  }
}
