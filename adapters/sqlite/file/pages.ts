import { Buffer } from "node:buffer";
import { readSync } from "node:fs";

/** A database's pages as of its last commit. A file that is not well formed gives a `RangeError`. */
export interface Pages {
  /** From 1, without the bytes reserved at its end. */
  read(page: number): Buffer;
}

const MAGIC = "SQLite format 3\0";
const LOG_MAGIC = 0x377f0682;
const LOG_HEADER = 32;
const FRAME_HEADER = 24;

/** Takes the open database file and its write-ahead log. An empty file is a database with no pages. */
export function openPages(database: number, log?: number): Pages | undefined {
  const header = readAt(database, 0, 100);
  if (header.length === 0) return undefined;
  const coded = header.readUInt16BE(16);
  const size = coded === 1 ? 65536 : coded;
  if (header.toString("latin1", 0, 16) !== MAGIC || size < 512) {
    throw new RangeError("not a database");
  }
  const frames = log === undefined ? undefined : committedFrames(log, size);
  const usable = size - header.readUInt8(20);
  return {
    read(page: number): Buffer {
      if (page < 1) throw new RangeError("no such page");
      const frame = frames?.get(page);
      const bytes = frame === undefined
        ? readAt(database, (page - 1) * size, usable)
        : readAt(log!, frame, usable);
      if (bytes.length < usable) throw new RangeError("no such page");
      return bytes;
    },
  };
}

/** Where the log has the latest version of each page. Frames count up to the last whole commit. */
function committedFrames(log: number, size: number): Map<number, number> {
  const committed = new Map<number, number>();
  const header = readAt(log, 0, LOG_HEADER);
  if (header.length < LOG_HEADER) return committed;
  const magic = header.readUInt32BE(0);
  if (magic !== LOG_MAGIC && magic !== LOG_MAGIC + 1) return committed;

  const sum = new Uint32Array(2);
  const add = (bytes: Buffer): void => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length; at += 8) {
      sum[0] += view.getUint32(at, magic === LOG_MAGIC) + sum[1];
      sum[1] += view.getUint32(at + 4, magic === LOG_MAGIC) + sum[0];
    }
  };
  add(header.subarray(0, 24));

  let pending: [number, number][] = [];
  for (let at = LOG_HEADER;; at += FRAME_HEADER + size) {
    const frame = readAt(log, at, FRAME_HEADER + size);
    if (frame.length < FRAME_HEADER + size) break;
    // A frame with other salts is left over from before the log was last restarted.
    if (!frame.subarray(8, 16).equals(header.subarray(16, 24))) break;
    add(frame.subarray(0, 8));
    add(frame.subarray(FRAME_HEADER));
    if (sum.some((part, n) => part !== frame.readUInt32BE(16 + 4 * n))) break;
    pending.push([frame.readUInt32BE(0), at + FRAME_HEADER]);
    const commits = frame.readUInt32BE(4) !== 0;
    if (!commits) continue;
    for (const [page, offset] of pending) committed.set(page, offset);
    pending = [];
  }
  return committed;
}

function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, readSync(file, bytes, 0, length, position));
}
