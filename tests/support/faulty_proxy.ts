import { Buffer } from "node:buffer";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** `silent` takes connections and bytes and never answers; `drop` closes the connection. */
export type Fault = "silent" | "drop";

/** Stands between a client and a test's own server on loopback, and fails on demand. */
export class FaultyProxy {
  #fault?: { kind: Fault; trigger: string };
  readonly #rewrites = new Map<string, string>();
  readonly #sockets = new Set<Socket>();
  readonly #listener = createServer((client) => this.#serve(client));

  private constructor(private readonly serverPort: number) {}

  static async start(serverPort: number): Promise<FaultyProxy> {
    const proxy = new FaultyProxy(serverPort);
    await once(proxy.#listener.listen(0, "127.0.0.1"), "listening");
    return proxy;
  }

  /** The same URL, through the proxy. */
  url(serverUrl: string): string {
    const { port } = this.#listener.address() as AddressInfo;
    return serverUrl.replace(`:${this.serverPort}/`, `:${port}/`);
  }

  /** Fails every connection from the moment that any client sends `trigger`. */
  fail(kind: Fault, trigger = ""): void {
    this.#fault = { kind, trigger };
  }

  /** Replaces some ASCII text in what the server sends with another of the same length. */
  rewrite(text: string, replacement: string): void {
    this.#rewrites.set(text, replacement);
  }

  fix(): void {
    this.#fault = undefined;
  }

  #serve(client: Socket): void {
    const server = connect(this.serverPort, "127.0.0.1");
    for (const [socket, other] of [[client, server], [server, client]]) {
      this.#sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => other.destroySoon());
    }
    server.on("data", (bytes) => {
      let sent = bytes.toString("latin1");
      for (const pair of this.#rewrites) sent = sent.replaceAll(...pair);
      client.write(Buffer.from(sent, "latin1"));
    });
    client.on("data", (bytes) => {
      const fault = this.#fault;
      if (!fault || !bytes.includes(fault.trigger)) return server.write(bytes);
      fault.trigger = "";
      if (fault.kind === "drop") client.destroy();
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    await once(this.#listener.close(), "close");
  }
}
