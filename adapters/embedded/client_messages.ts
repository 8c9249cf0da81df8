import { Buffer } from "node:buffer";
import type { Duplex } from "node:stream";

/** Where a message's body starts, after its type and length. */
const BODY = 5;

const PARAMETERS = {
  client_encoding: "UTF8",
  server_encoding: "UTF8",
  DateStyle: "ISO, MDY",
  integer_datetimes: "on",
  standard_conforming_strings: "on",
};

export function message(type: string, body: string): Buffer {
  const bytes = Buffer.from(`${type}\0\0\0\0${body}`);
  bytes.writeUInt32BE(bytes.length - 1, 1);
  return bytes;
}

/** What a server sends to a client that it has let in. */
export function greeting(serverVersion: string): Buffer {
  const parameters = { ...PARAMETERS, server_version: serverVersion };
  return Buffer.concat([
    message("R", "\0\0\0\0"),
    ...Object.entries(parameters).map(([name, value]) =>
      message("S", `${name}\0${value}\0`)
    ),
    message("K", "\0\0\0\x01\0\0\0\x01"),
    message("Z", "I"),
  ]);
}

export function typeOf(message: Buffer): string {
  return String.fromCharCode(message[0]);
}

/** Renames the prepared statement that a message names, so that clients of one session can use the same names. */
export function withStatementPrefix(request: Buffer, prefix: string): Buffer {
  const at = statementNameAt(request);
  if (at === undefined || request[at] === 0) return request;
  const renamed = Buffer.concat([
    request.subarray(0, at),
    Buffer.from(prefix),
    request.subarray(at),
  ]);
  renamed.writeUInt32BE(renamed.length - 1, 1);
  return renamed;
}

/** Parse starts with the name, Bind has it after the portal's, and Describe and Close after an `S`. */
function statementNameAt(request: Buffer): number | undefined {
  const type = typeOf(request);
  if (type === "P") return BODY;
  if (type === "B") return request.indexOf(0, BODY) + 1;
  if ("DC".includes(type) && typeOf(request.subarray(BODY)) === "S") {
    return BODY + 1;
  }
}

/** Cuts a client's bytes into messages. Rejects when the client has gone. */
export class MessageReader {
  readonly #chunks: AsyncIterator<Buffer>;
  #rest: Buffer = Buffer.alloc(0);

  constructor(socket: Duplex) {
    this.#chunks = socket[Symbol.asyncIterator]();
  }

  /** The first message has no type byte. */
  startup(): Promise<Buffer> {
    return this.#read(0);
  }

  message(): Promise<Buffer> {
    return this.#read(1);
  }

  async #read(lengthAt: number): Promise<Buffer> {
    await this.#fill(lengthAt + 4);
    const size = lengthAt + Math.max(4, this.#rest.readUInt32BE(lengthAt));
    await this.#fill(size);
    const bytes = this.#rest.subarray(0, size);
    this.#rest = this.#rest.subarray(size);
    return bytes;
  }

  async #fill(size: number): Promise<void> {
    const parts = [this.#rest];
    for (let length = this.#rest.length; length < size;) {
      const { done, value } = await this.#chunks.next();
      if (done) throw new Error("The client has gone");
      length += value.length;
      parts.push(value);
    }
    if (parts.length > 1) this.#rest = Buffer.concat(parts);
  }
}
