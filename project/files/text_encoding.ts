import { Buffer } from "node:buffer";
import { SetupError } from "@safeql/core/internal/describe";
import { positionsIn } from "@safeql/core/internal/text";

/** How a file's text was stored, so that it can be written back the same way. */
export type TextEncoding = `${Unicode}${"" | " with BOM"}`;
type Unicode = "utf-8" | "utf-16le" | "utf-16be";

/** Line ends are as in the file; a byte-order mark is not part of the text. */
export interface TextFile {
  text: string;
  encoding: TextEncoding;
}

const MARKS: [Unicode | "utf-32", number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Decodes Unicode text. Anything else is a `SetupError`: a code page cannot be told from its bytes. */
export function decodeText(bytes: Uint8Array, file: string): TextFile {
  const marked = MARKS.find(([, mark]) => mark.every((b, i) => bytes[i] === b));
  const unicode = marked?.[0] ?? guessUnicode(bytes);
  if (unicode === "utf-32") {
    throw new SetupError("The file is encoded as UTF-32. Save it as UTF-8.", {
      file,
    });
  }
  const body = bytes.subarray(marked?.[1].length ?? 0);
  try {
    const decoder = new TextDecoder(unicode, { fatal: true, ignoreBOM: true });
    const encoding = marked ? `${unicode} with BOM` as const : unicode;
    return { text: decoder.decode(body), encoding };
  } catch {
    throw unicode === "utf-8" ? notUtf8(body, file) : new SetupError(
      `The file looks like ${unicode.toUpperCase()} but is cut short or damaged. Save it as UTF-8.`,
      { file },
    );
  }
}

/** The inverse of `decodeText`. */
export function encodeText(text: string, encoding: TextEncoding): Uint8Array {
  const whole = encoding.endsWith("BOM") ? `\ufeff${text}` : text;
  if (encoding.startsWith("utf-8")) return Buffer.from(whole, "utf8");
  const bytes = Buffer.from(whole, "utf16le");
  return encoding.startsWith("utf-16be") ? bytes.swap16() : bytes;
}

/** SQL and source code are full of ASCII, which UTF-16 stores with a zero on one side. */
function guessUnicode(bytes: Uint8Array): Unicode | "utf-32" {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return "utf-8";
  const zeros = [0, 0];
  sample.forEach((byte, i) => zeros[i % 2] += byte === 0 ? 1 : 0);
  const [even, odd] = zeros;
  if (even + odd > sample.length * 0.6) return "utf-32";
  if (Math.abs(even - odd) * 20 < sample.length) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

function notUtf8(bytes: Uint8Array, file: string): SetupError {
  const lossy = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const again = Buffer.from(lossy, "utf8");
  let bad = bytes.findIndex((byte, i) => byte !== again[i]);
  if (bad < 0) bad = bytes.length - 1;
  // A bad sequence can begin with the same bytes as the U+FFFD that replaced it.
  while ((again[bad] & 0xc0) === 0x80) bad--;
  const before = again.toString("utf8", 0, bad);
  const byte = bytes[bad].toString(16).toUpperCase();
  return new SetupError(
    `The file is not valid UTF-8: byte 0x${byte} suggests a legacy encoding such as Windows-1252 (Latin-1). Save it as UTF-8.`,
    { file, ...positionsIn(before)(before.length) },
  );
}
