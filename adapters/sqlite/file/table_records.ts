import { Buffer } from "node:buffer";
import type { Pages } from "./pages.ts";

const [INTERIOR, LEAF] = [5, 13];
/** The bytes that a field of each fixed serial type takes. */
const FIELD_SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

/** The records of the table whose b-tree starts at page `root`, in rowid order. */
export function* tableRecords(pages: Pages, root: number): Generator<Buffer> {
  const seen = new Set<number>();
  const readNew = (number: number): Buffer => {
    if (seen.has(number)) throw new RangeError("the pages form a loop");
    seen.add(number);
    return pages.read(number);
  };
  for (const stack = [root]; stack.length > 0;) {
    const number = stack.pop()!;
    const page = readNew(number);
    // The first page starts with the file's header.
    const start = number === 1 ? 100 : 0;
    const kind = page.readUInt8(start);
    if (kind !== INTERIOR && kind !== LEAF) throw new RangeError("not a table");
    const cells = Array.from(
      { length: page.readUInt16BE(start + 3) },
      (_, n) => page.readUInt16BE(start + (kind === LEAF ? 8 : 12) + 2 * n),
    );
    if (kind === LEAF) {
      for (const cell of cells) yield readPayload(page, cell, readNew);
    } else {
      const children = [...cells, start + 8].map((at) => page.readUInt32BE(at));
      stack.push(...children.reverse());
    }
  }
}

/** A long record keeps its head in the cell, and the rest in a chain of overflow pages. */
function readPayload(
  page: Buffer,
  cell: number,
  read: (page: number) => Buffer,
): Buffer {
  const [length, rowid] = readVarint(page, cell);
  const [, start] = readVarint(page, rowid);
  const most = page.length - 35;
  if (length <= most) return page.subarray(start, start + length);

  const least = Math.floor((page.length - 12) * 32 / 255) - 23;
  const spare = least + (length - least) % (page.length - 4);
  const local = spare <= most ? spare : least;
  const parts = [page.subarray(start, start + local)];
  let next = page.readUInt32BE(start + local);
  for (let left = length - local; left > 0; left -= page.length - 4) {
    const overflow = read(next);
    parts.push(overflow.subarray(4, 4 + left));
    next = overflow.readUInt32BE(0);
  }
  return Buffer.concat(parts);
}

/** A record's fields, with nothing for those that are not text. */
export function readTextFields(
  record: Buffer,
  decoder: TextDecoder,
): (string | undefined)[] {
  const fields: (string | undefined)[] = [];
  const [headerEnd, first] = readVarint(record, 0);
  for (let at = first, body = headerEnd; at < headerEnd;) {
    const [type, next] = readVarint(record, at);
    const size = FIELD_SIZES[type] ?? Math.floor((type - 12) / 2);
    const bytes = record.subarray(body, body += size);
    fields.push(type >= 13 && type % 2 ? decoder.decode(bytes) : undefined);
    at = next;
  }
  return fields;
}

/** The number, and the offset after it. */
function readVarint(bytes: Buffer, start: number): [number, number] {
  let value = 0;
  for (let at = start; at < start + 8; at++) {
    const byte = bytes.readUInt8(at);
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
  return [value * 256 + bytes.readUInt8(start + 8), start + 9];
}
