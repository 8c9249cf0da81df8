import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls, type ConnectionOptions } from "node:tls";

const SSL_REQUEST = Uint8Array.of(0, 0, 0, 8, 4, 210, 22, 47);
const ACCEPTS = "S".charCodeAt(0);
/** Longer than we ever wait. postgres.js cannot close a socket that it has not been given yet. */
const ABANDON_MS = 6000;

export interface Route {
  host: string;
  port: number;
  /** Where to connect, if the host's name is only for its certificate and its password. */
  address?: string;
}

/**
 * postgres.js's `socket` option, for what it cannot do itself: connect to an address other than the
 * host's, and use TLS with options of our own only if the server offers it.
 */
export function socketOpener(
  routes: Route[],
  optionalTls?: ConnectionOptions,
): (options: unknown, host: string, port: number) => Promise<Socket> {
  const queue = [...routes];
  return async (_, host, port) => {
    // A host may be listed with several addresses, which take turns.
    const at = queue.findIndex((it) => it.host === host && it.port === port);
    const [route] = queue.splice(at, 1);
    queue.push(route);
    const socket = connect(port, route.address || host).setNoDelay();
    const timer = setTimeout(() => {
      socket.destroy(Object.assign(new Error(), { code: "CONNECT_TIMEOUT" }));
    }, ABANDON_MS);
    try {
      await once(socket, "connect");
      return optionalTls ? await upgrade(socket, host, optionalTls) : socket;
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  };
}

async function upgrade(
  socket: Socket,
  host: string,
  options: ConnectionOptions,
): Promise<Socket> {
  socket.write(SSL_REQUEST);
  const [answer] = await Promise.race([
    once(socket, "data"),
    once(socket, "close"),
  ]);
  if (!answer) throw Object.assign(new Error(), { code: "CONNECTION_CLOSED" });
  if (answer[0] !== ACCEPTS) return socket;
  const servername = isIP(host) ? undefined : host;
  const secure = connectTls({ socket, host, servername, ...options });
  await once(secure, "secureConnect");
  return secure;
}
