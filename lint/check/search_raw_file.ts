import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { isFile } from "@safeql/project/internal";

/** Bytes read at a time, and how many of them are read again so that no match is cut in two. */
const [PIECE, OVERLAP] = [1024 * 1024, 8192];

/**
 * Whether some piece of a file passes a test, for a file that is too large or too damaged to decode.
 * Only its ASCII is read right. A binary file never passes. `undefined` if the file cannot be read at all.
 */
export function searchRawFile(
  path: string,
  test: (text: string) => boolean,
): boolean | undefined {
  if (!isFile(path)) return undefined;
  const buffer = Buffer.alloc(PIECE);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let at = 0;; at += PIECE - OVERLAP) {
      const piece = buffer.subarray(0, readSync(file, buffer, 0, PIECE, at));
      if (isBinary(piece)) return false;
      // UTF-16 and UTF-32 pad ASCII with zeros.
      if (test(piece.toString("latin1").replaceAll("\0", ""))) return true;
      if (piece.length < PIECE) return false;
    }
  } catch (error) {
    // Node's file errors have a code, and Deno's refusal of a permission has a name.
    const { code, name } = error as { code?: string; name?: string };
    if (code || name === "NotCapable") return undefined;
    throw error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** One byte in ten of a video is a control character, and enough such bytes spell any short tag by chance. */
function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 65_536);
  const controls = sample.filter((byte) =>
    byte > 0 && byte < 32 && (byte < 9 || byte > 13)
  );
  return controls.length > sample.length / 25;
}
