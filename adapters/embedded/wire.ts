import { Buffer } from "node:buffer";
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

const DESCRIBE_AND_SYNC = Buffer.concat([
  message("D", Buffer.from("S\0")),
  message("S"),
]);

/** Parse, Describe and Sync for the unnamed statement. There is no Execute. */
export function prepareRequest(statement: PostgresStatement): Uint8Array {
  const { sql, parameterOids } = statement;
  const types = Buffer.alloc(2 + 4 * parameterOids.length);
  types.writeUInt16BE(parameterOids.length);
  parameterOids.forEach((oid, i) => types.writeUInt32BE(oid, 2 + 4 * i));
  const parse = message("P", Buffer.from(`\0${sql}\0`), types);
  return Buffer.concat([parse, DESCRIBE_AND_SYNC]);
}

/** A simple query, followed by the rows that a `COPY … FROM stdin` will ask for. */
export function queryRequest(sql: string, copyData?: string): Uint8Array {
  const query = message("Q", Buffer.from(`${sql}\0`));
  return copyData === undefined
    ? query
    : Buffer.concat([query, message("d", Buffer.from(copyData)), message("c")]);
}

function message(type: string, ...parts: Uint8Array[]): Buffer {
  const bytes = Buffer.concat([Buffer.from(`${type}\0\0\0\0`), ...parts]);
  bytes.writeUInt32BE(bytes.length - 1, 1);
  return bytes;
}

/** Reads the messages of one reply. */
export function readReply(bytes: Uint8Array): Reply {
  const reply: Reply = { parameterOids: [], columns: [], rows: [] };
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const int16 = (): number => data.readInt16BE((at += 2) - 2);
  const uint32 = (): number => data.readUInt32BE((at += 4) - 4);
  const string = (): string => {
    const start = at;
    at = data.indexOf(0, at) + 1;
    return data.toString("utf8", start, at - 1);
  };
  const list = <T>(item: () => T): T[] => {
    const items: T[] = [];
    for (let left = int16() & 0xffff; left > 0; left--) items.push(item());
    return items;
  };
  const fields = (): Record<string, string> => {
    const found: Record<string, string> = {};
    while (data[at]) found[String.fromCharCode(data[at++])] = string();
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
        return length < 0 ? null : data.toString("utf8", at, at += length);
      }));
    } else if (type === "N") {
      const { M, D } = fields();
      if (M === "parse tree:") reply.tree = D;
    } else if (type === "E") {
      const { C: code, M: message, H: hint, D: detail, P: position } = fields();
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
