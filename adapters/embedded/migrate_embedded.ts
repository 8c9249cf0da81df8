import { Buffer } from "node:buffer";
import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { Duplex } from "node:stream";
import type { SchemaInput } from "../input/schema_input.ts";
import { queryRequest, readReply } from "../postgres/wire.ts";
import { EmbeddedBridge, type Exchange } from "./embedded_bridge.ts";
import { runMigrateHook } from "../postgres/migrate_hook.ts";
import { findPlugin } from "../postgres/plugin_hooks.ts";
import type { ServerAddress } from "../postgres/server_address.ts";

const LOOPBACK = "127.0.0.1";
/** Stands in where we may not listen. The domain is reserved, so it can reach nothing. */
const NOWHERE = "embedded.invalid";

/**
 * Builds the embedded database with a plugin's `migrate` hook. False if no plugin has one.
 * The hook's `sql` needs no network; its `databaseUrl` works where listening on loopback is allowed.
 */
export async function migrateEmbedded(
  input: SchemaInput,
  exchange: Exchange,
): Promise<boolean> {
  const { source, projectDir } = input;
  if (source.kind !== "migrations") return false;
  const plugin = await findPlugin(input, "migrate");
  if (!plugin) return false;

  const { rows } = readReply(
    exchange(queryRequest("show server_version")),
  );
  const bridge = new EmbeddedBridge(exchange, rows[0][0]!);
  const accept = (socket: Duplex): void => {
    bridge.serve(socket.on("error", () => {}));
  };
  const listener = await listen(accept);
  const [host, port] = listener
    ? [LOOPBACK, (listener.address() as AddressInfo).port]
    : [NOWHERE, 5432];
  const options = {
    host: [host],
    port: [port],
    database: "postgres",
    user: "postgres",
    pass: bridge.password,
    ssl: false,
    socket() {
      const [client, server] = socketPair();
      accept(server);
      return client;
    },
  };
  const address: ServerAddress = { origin: "the embedded Postgres", options };
  try {
    await runMigrateHook(plugin, address, {
      databaseUrl:
        `postgres://postgres:${bridge.password}@${host}:${port}/postgres?sslmode=disable`,
      migrationsDir: source.path,
      projectDir,
    });
    return true;
  } catch (error) {
    if (!listener && /embedded\.invalid|access/.test(String(error))) {
      (error as Error).message +=
        "\nThere is no network here, as under `deno lint`, so `databaseUrl` cannot be reached. Migrate through the hook's `sql`, or run `safeql pull`.";
    }
    throw error;
  } finally {
    listener?.close();
    bridge.close();
  }
}

async function listen(
  accept: (socket: Duplex) => void,
): Promise<Server | undefined> {
  try {
    // Asking first keeps Deno from prompting.
    const permission = globalThis.Deno?.permissions
      .querySync({ name: "net", host: LOOPBACK });
    if (permission && permission.state !== "granted") return undefined;
    const server = createServer({ noDelay: true }, accept).listen(0, LOOPBACK);
    await once(server, "listening");
    return server;
  } catch {
    return undefined;
  }
}

/** Two streams joined end to end, like `duplexPair`, which Node 20 may lack. */
function socketPair(): Duplex[] {
  const pair: Duplex[] = [1, 0].map((other) =>
    new Duplex({
      read() {},
      write(chunk, _encoding, done) {
        // postgres.js reuses its buffers.
        pair[other].push(Buffer.from(chunk));
        done();
      },
      final(done) {
        pair[other].push(null);
        done();
      },
      destroy(error, done) {
        pair[other].destroy();
        done(error);
      },
    })
  );
  return pair;
}
