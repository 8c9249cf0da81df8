import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import type { Duplex } from "node:stream";
import {
  greeting,
  message,
  MessageReader,
  typeOf,
  withStatementPrefix,
} from "./client_messages.ts";

/** Sends whole wire messages to the embedded Postgres, and gives all that they caused. */
export type Exchange = (request: Uint8Array) => Uint8Array;

const PROTOCOL_3 = 3;
/** SSLRequest and GSSENCRequest, which a client follows with a plain start-up once refused. */
const ENCRYPTION_REQUESTS = [80877103, 80877104];
const COPY_IN = /^(?:\s|--.*|\/\*[^]*?\*\/)*copy\s[^;]*\sfrom\s+stdin\b/i;

/**
 * Makes the embedded Postgres, which has one session, look like a server to several clients. They take
 * turns: a client keeps the session until it has no transaction or half-sent request open.
 */
export class EmbeddedBridge {
  /** Anyone on the machine can reach a loopback port. */
  readonly password: string = randomBytes(16).toString("hex");
  #turns: Promise<void> = Promise.resolve();
  #clients = 0;
  #closed = false;

  constructor(
    private readonly exchange: Exchange,
    private readonly serverVersion: string,
  ) {}

  /** Answers a client until it goes, and then rolls back what it left open. Never rejects. */
  async serve(socket: Duplex): Promise<void> {
    const reader = new MessageReader(socket);
    const prefix = `${++this.#clients}_`;
    let endTurn: (() => void) | undefined;
    try {
      if (!await this.#logIn(socket, reader)) return;
      while (true) {
        const request = withStatementPrefix(await reader.message(), prefix);
        if (typeOf(request) === "X") return;
        endTurn ??= await this.#takeTurn();
        const reply = await this.#answer(request, socket, reader);
        if (reply.length > 0) socket.write(reply);
        if ("QS".includes(typeOf(request)) && reply.at(-1) === IDLE) {
          endTurn();
          endTurn = undefined;
        }
      }
    } catch {
      // The client sees its socket close, and reports that.
    } finally {
      socket.destroy();
      if (endTurn) this.#rollBack();
      endTurn?.();
    }
  }

  /**
   * Takes the session back. A client that was left open is not cut off until it speaks again, because
   * some drivers raise an uncaught error when an idle connection closes.
   */
  close(): void {
    this.#rollBack();
    this.#closed = true;
  }

  #send(request: Uint8Array): Buffer {
    if (this.#closed) throw new Error("The session has been taken back");
    return Buffer.from(this.exchange(request));
  }

  #rollBack(): void {
    try {
      this.#send(ROLLBACK);
    } catch {
      // The engine has died, which its next user finds out, or is no longer ours.
    }
  }

  async #takeTurn(): Promise<() => void> {
    const earlier = this.#turns;
    let end!: () => void;
    this.#turns = new Promise((resolve) => end = resolve);
    await earlier;
    return end;
  }

  async #logIn(socket: Duplex, reader: MessageReader): Promise<boolean> {
    let startup = await reader.startup();
    while (ENCRYPTION_REQUESTS.includes(startup.readUInt32BE(4))) {
      socket.write(Buffer.from("N"));
      startup = await reader.startup();
    }
    if (startup.readUInt16BE(4) !== PROTOCOL_3) return false;
    socket.write(message("R", "\0\0\0\x03"));
    const answer = await reader.message();
    if (!answer.equals(message("p", `${this.password}\0`))) return false;
    socket.write(greeting(this.serverVersion));
    return true;
  }

  /** The engine cannot wait for input, so the rows of a COPY are gathered first and sent with it. */
  async #answer(
    request: Buffer,
    socket: Duplex,
    reader: MessageReader,
  ): Promise<Buffer> {
    if (typeOf(request) !== "Q" || !COPY_IN.test(request.toString("utf8", 5))) {
      return this.#send(request);
    }
    socket.write(message("G", "\0\0\0"));
    const parts = [request];
    do parts.push(await reader.message()); while (
      !"cf".includes(typeOf(parts.at(-1)!))
    );
    const reply = this.#send(Buffer.concat(parts));
    return reply.subarray(
      typeOf(reply) === "G" ? 1 + reply.readUInt32BE(1) : 0,
    );
  }
}

const IDLE = "I".charCodeAt(0);
const ROLLBACK = Buffer.concat([message("S", ""), message("Q", "rollback\0")]);
