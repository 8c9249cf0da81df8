import type {
  PostgresFailure,
  PostgresStatement,
  PreparedStatement,
} from "@safeql/core/internal/describe";

/** What Postgres answered to one request, which ends in Sync or is one simple query. */
export interface Reply extends Omit<PreparedStatement, "kind"> {
  rows: (string | null)[][];
  failure?: PostgresFailure;
}

// Typed arrays are used throughout, since on Deno a `Buffer`'s methods cost more than Postgres's work on a small query.
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Parse, Describe and Sync for the unnamed statement. There is no Execute. */
export function prepareRequest(statement: PostgresStatement): Uint8Array {
  const { sql, parameterOids } = statement;
  const types = [
    ...bigEndian(parameterOids.length).slice(2),
    ...parameterOids.flatMap(bigEndian),
  ];
  return messages(["P", `\0${sql}\0`, types], ["D", "S\0"], ["S"]);
}

/** A simple query, followed by the rows that a `COPY … FROM stdin` will ask for. */
export function queryRequest(sql: string, copyData?: string): Uint8Array {
  const query: Message = ["Q", `${sql}\0`];
  return copyData === undefined
    ? messages(query)
    : messages(query, ["d", copyData], ["c"]);
}

/** A message's body is text, and then any other bytes. */
type Message = [type: string, text?: string, tail?: number[]];

function messages(...all: Message[]): Uint8Array {
  // A UTF-16 unit takes at most three bytes.
  const room = all.reduce(
    (sum, [, text = "", tail = []]) => sum + 5 + 3 * text.length + tail.length,
    0,
  );
  const bytes = new Uint8Array(room);
  let at = 0;
  for (const [type, text = "", tail = []] of all) {
    const { written } = encoder.encodeInto(text, bytes.subarray(at + 5));
    const length = 4 + written + tail.length;
    bytes.set([type.charCodeAt(0), ...bigEndian(length)], at);
    bytes.set(tail, at + 5 + written);
    at += 1 + length;
  }
  return bytes.subarray(0, at);
}

function bigEndian(value: number): number[] {
  return [value >>> 24, value >>> 16, value >>> 8, value];
}

/** Reads the messages of one reply. */
export function readReply(data: Uint8Array): Reply {
  const reply: Reply = { parameterOids: [], columns: [], rows: [] };
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let at = 0;
  const int16 = (): number => view.getInt16((at += 2) - 2);
  const uint32 = (): number => view.getUint32((at += 4) - 4);
  const text = (length: number): string =>
    decoder.decode(data.subarray(at, at += length));
  const stringEnd = (): number => {
    const end = data.indexOf(0, at);
    if (end < 0) throw new RangeError("The message is cut short.");
    return end;
  };
  const string = (): string => {
    const found = text(stringEnd() - at);
    at++;
    return found;
  };
  const list = <T>(item: () => T): T[] => {
    const items: T[] = [];
    for (let left = int16() & 0xffff; left > 0; left--) items.push(item());
    return items;
  };
  const fields = (wanted: string): Record<string, string> => {
    const found: Record<string, string> = {};
    while (data[at]) {
      const name = String.fromCharCode(data[at++]);
      if (wanted.includes(name)) found[name] = string();
      else at = stringEnd() + 1;
    }
    return found;
  };

  while (at < data.length) {
    const type = String.fromCharCode(data[at++]);
    const end = at + uint32();
    if (type === "t") {
      reply.parameterOids = list(uint32);
    } else if (type === "T") {
      reply.columns = list(() => {
        const column = {
          name: string(),
          tableOid: uint32(),
          attributeNumber: int16(),
          typeOid: uint32(),
        };
        at += 8; // The type's size and modifier, and the format.
        return column;
      });
    } else if (type === "D") {
      reply.rows.push(list(() => {
        const length = uint32() | 0;
        return length < 0 ? null : text(length);
      }));
    } else if (type === "N") {
      const { M, D } = fields("MD");
      if (M === "parse tree:") reply.tree = D;
    } else if (type === "E") {
      const { C: code, M: message, H: hint, D: detail, P: position } = fields(
        "CMHDP",
      );
      reply.failure ??= failureOf({ code, message, hint, detail, position });
    }
    at = end;
  }
  return reply;
}

/** The fields of an error message, as Postgres sends them. */
interface ErrorFields {
  code: string;
  message: string;
  hint?: string;
  detail?: string;
  position?: string;
}

/** An error's fields as plain data, without those that are empty. */
export function failureOf(fields: ErrorFields): PostgresFailure {
  const { code, message, hint, detail, position } = fields;
  return {
    kind: "failed",
    code,
    message,
    ...hint && { hint },
    ...detail && { detail },
    ...position && { position: Number(position) },
  };
}
