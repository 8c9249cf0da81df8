import { Buffer } from "node:buffer";
import { splitStatements } from "@safeql/core/internal/sql";
import { greeting, message, typeOf } from "../embedded/client_messages.ts";
import { prepareRequest } from "../postgres/wire.ts";
import { inlineValues } from "./inline_values.ts";
import type { Answer, PostgresSession } from "./postgres_session.ts";
import type { Refused } from "./recorder.ts";
import { Fields, messagesIn, untypedParameters } from "./wire_messages.ts";

interface Prepared {
  sql: string;
  parameterOids: number[];
}

const NO_DATA = message("n", "");

/**
 * One driver's connection. Its statements, however they are sent, reach the session as plain text, so that each
 * can be recorded, and tried again if it fails. Connections share the session, and so its transaction.
 */
export class WireClient {
  readonly #prepared = new Map<string, Prepared>();
  #input: Buffer = Buffer.alloc(0);
  #hasStarted = false;
  /** The result of the last Bind, until it is executed. */
  #portal?: Answer;
  /** After an error, messages are passed over until a Sync. */
  #hasFailed = false;

  constructor(
    private readonly session: PostgresSession,
    private readonly serverVersion: string,
  ) {}

  /** Takes any part of the client's bytes, and answers the messages that are whole. */
  async receive(bytes: Uint8Array): Promise<Buffer> {
    this.#input = Buffer.concat([this.#input, bytes]);
    const replies: Buffer[] = [];
    while (this.#input.length >= 5) {
      // The first message has no type byte.
      const at = Number(this.#hasStarted);
      const size = at + this.#input.readUInt32BE(at);
      if (this.#input.length < size) break;
      const request = this.#input.subarray(0, size);
      this.#input = this.#input.subarray(size);
      replies.push(
        this.#hasStarted
          ? Buffer.concat(await this.#answer(request))
          : greeting(this.serverVersion),
      );
      this.#hasStarted = true;
    }
    return Buffer.concat(replies);
  }

  async #answer(request: Buffer): Promise<Buffer[]> {
    const type = typeOf(request);
    const fields = new Fields(request);
    if (type === "S") return [this.#ready()];
    if (this.#hasFailed) return [];
    switch (type) {
      case "Q":
        return [...await this.#query(fields.string()), this.#ready()];
      case "P":
        this.#prepared.set(fields.string(), {
          sql: fields.string(),
          parameterOids: fields.list(() => fields.int32()),
        });
        return [message("1", "")];
      case "B":
        return await this.#bind(fields);
      case "D":
        return fields.take(1).toString() === "S"
          ? this.#describe(this.#prepared.get(fields.string())!)
          : [messagesIn(this.#portal!.bytes, "T")[0] ?? NO_DATA];
      case "E":
        return resultOf(this.#portal!, "DC");
      case "C":
        return [message("3", "")];
      default:
        return [];
    }
  }

  async #query(sql: string): Promise<Buffer[]> {
    const replies: Buffer[][] = [];
    for (const { text } of splitStatements(sql, "postgres")) {
      const answer = await this.session.run(text);
      if ("error" in answer) return [...replies.flat(), this.#fail(answer)];
      replies.push(resultOf(answer, "TDC"));
    }
    return replies.length > 0 ? replies.flat() : [message("C", "SELECT 0\0")];
  }

  async #bind(fields: Fields): Promise<Buffer[]> {
    fields.string();
    const { sql, parameterOids } = this.#prepared.get(fields.string())!;
    const formats = fields.list(() => fields.int16());
    const values = fields.list((at) => {
      const length = fields.int32();
      if (length < 0) return null;
      const bytes = fields.take(length);
      const isBinary = formats[formats.length > 1 ? at : 0];
      return isBinary ? `\\x${bytes.toString("hex")}` : bytes.toString();
    });
    const whole = inlineValues(sql, values, parameterOids);
    for (const { text } of splitStatements(whole, "postgres")) {
      const answer = await this.session.run(text);
      if ("error" in answer) return [this.#fail(answer)];
      this.#portal = answer;
    }
    return [message("2", "")];
  }

  /** A failure is left for when the statement runs, where it may be excused. */
  #describe(prepared: Prepared): Buffer[] {
    const { bytes, failure } = this.session.guarded(prepareRequest(prepared));
    return failure
      ? [untypedParameters(prepared.parameterOids.length), NO_DATA]
      : messagesIn(bytes, "tTn");
  }

  #fail({ code, message: text }: Refused): Buffer {
    this.#hasFailed = true;
    return message("E", `SERROR\0VERROR\0C${code}\0M${text}\0\0`);
  }

  #ready(): Buffer {
    this.#hasFailed = false;
    return message("Z", this.session.inTransaction ? "T" : "I");
  }
}

function resultOf({ bytes }: Answer, types: string): Buffer[] {
  return bytes.length > 0
    ? messagesIn(bytes, types)
    : [message("C", "SELECT 0\0")];
}
