import { readFileSync, statSync } from "node:fs";
import {
  fileProblem,
  LIMITS,
  SetupError,
} from "@safeql/core/internal/describe";
import { decodeText, type TextFile } from "./text_encoding.ts";

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Every failure is a `SetupError`. */
export function readTextFile(
  path: string,
  maxBytes: number = LIMITS.fileBytes,
): TextFile {
  return decodeText(readFileBytes(path, maxBytes), path);
}

/** Reads a regular file of at most `maxBytes`. Every failure is a `SetupError`. */
export function readFileBytes(path: string, maxBytes: number): Uint8Array {
  let problem: string;
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) problem = fileProblem({ code: "EISDIR" });
    // Reading a pipe or a device could wait for ever.
    else if (!stats.isFile()) problem = "it is not a regular file.";
    else if (stats.size <= maxBytes) return readFileSync(path);
    else {
      problem = `it is too large (${size(stats.size)}; the limit is ${
        size(maxBytes)
      }). Split it into smaller files.`;
    }
  } catch (error) {
    problem = fileProblem(error);
  }
  throw new SetupError(`Cannot read the file: ${problem}`, { file: path });
}

function size(bytes: number): string {
  const mebibyte = 1024 * 1024;
  return bytes < mebibyte
    ? `${bytes} bytes`
    : `${Math.ceil(bytes / mebibyte * 10) / 10} MiB`;
}
