import { Buffer } from "node:buffer";
import dgram from "node:dgram";
import net from "node:net";
import process from "node:process";
import { ask } from "./host.ts";

/** How a driver reaches our database. The domain is reserved, so the name can reach nothing else. */
export const OUR_DATABASE = {
  host: "safeql.invalid",
  port: 5432,
  user: "postgres",
  database: "postgres",
  ssl: false,
} as const;

let clients = 0;

/** The error for something that migrations may not reach. */
export function refusal(what: string): Error {
  ask("refused", what);
  return Object.assign(new Error(`SafeQL refused ${what}`), {
    code: "ECONNREFUSED",
  });
}

/** Refuses every socket. Node's permissions do not cover them, and every client, `fetch` too, goes through these. */
export function guardSockets(): void {
  net.Socket.prototype.connect = function (...args: unknown[]): net.Socket {
    // `net.connect` passes its arguments on as one list.
    const [first, second, third] = args.flat();
    const { host = second, port = first, path } = Object(first);
    const listener = [second, third].find((it) => typeof it === "function");
    if (listener) this.once("connect", listener as () => void);
    if (host === OUR_DATABASE.host) return connectToHost(this);
    const address = path ||
      (Number(port)
        ? `${typeof host === "string" ? host : "localhost"}:${port}`
        : port);
    const error = refusal(`a connection to ${address}`);
    // What is written meanwhile waits, as it does for a real connection.
    this._write = this._writev = this._read = () => {};
    setImmediate(() => this.destroy(error));
    return this;
  };
  const refuse = (): never => {
    throw refusal("a socket");
  };
  net.Server.prototype.listen = refuse;
  for (const method of ["bind", "connect", "send"] as const) {
    dgram.Socket.prototype[method] = refuse;
  }
}

/** Makes a socket that was never opened carry its bytes to the host. Any version of any driver can use it. */
function connectToHost(socket: net.Socket): net.Socket {
  const client = ++clients;
  const send = (chunks: (Uint8Array | string)[], done: () => void): void => {
    const bytes = Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)));
    const reply = ask("exchange", client, bytes.toString("base64"));
    if (reply) setImmediate(() => socket.push(Buffer.from(reply, "base64")));
    done();
  };
  socket._read = () => {};
  socket._write = (chunk, _encoding, done) => send([chunk], done);
  socket._writev = (all, done) => send(all.map(({ chunk }) => chunk), done);
  socket._final = (done) => {
    done();
    setImmediate(() => socket.destroy());
  };
  process.nextTick(() => socket.emit("connect"));
  return socket;
}
