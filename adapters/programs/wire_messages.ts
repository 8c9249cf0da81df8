import { Buffer } from "node:buffer";
import { typeOf } from "../embedded/client_messages.ts";

/** Those of a reply's messages whose type is one of these letters. */
export function messagesIn(reply: Buffer, types: string): Buffer[] {
  const messages: Buffer[] = [];
  for (let at = 0; at < reply.length;) {
    const one = reply.subarray(at, at += 1 + reply.readUInt32BE(at + 1));
    if (types.includes(typeOf(one))) messages.push(one);
  }
  return messages;
}

/** Reads the fields of a message's body, in order. */
export class Fields {
  #at = 5;

  constructor(private readonly bytes: Buffer) {}

  string(): string {
    const end = this.bytes.indexOf(0, this.#at);
    return this.take(end + 1 - this.#at).subarray(0, -1).toString();
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.#at, this.#at += length);
  }

  int32(): number {
    return this.take(4).readInt32BE();
  }

  int16(): number {
    return this.take(2).readUInt16BE();
  }

  list<T>(item: (index: number) => T): T[] {
    return Array.from({ length: this.int16() }, (_, index) => item(index));
  }
}

/** The description of a statement of which only the number of parameters is known. */
export function untypedParameters(count: number): Buffer {
  const bytes = Buffer.alloc(7 + 4 * count);
  bytes.write("t");
  bytes.writeUInt32BE(bytes.length - 1, 1);
  bytes.writeUInt16BE(count, 5);
  return bytes;
}
