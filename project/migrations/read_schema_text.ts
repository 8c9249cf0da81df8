import { Buffer } from "node:buffer";
import { LIMITS } from "@safeql/core/internal/describe";
import { type Dialect, readToken } from "@safeql/core/internal/sql";
import { readFileBytes } from "../files/read_text_file.ts";
import { decodeText } from "../files/text_encoding.ts";

const DECLARED =
  /^[ \t]*(?:set\s+(?:client_encoding\s*(?:=|to)|names)|\\encoding)\s*'?([\w-]+)/im;

/** Postgres's names for encodings, where the WHATWG label is not the same word. */
const LABELS: [RegExp, string][] = [
  [/^win(125\d|874)$/, "windows-$1"],
  [/^win866$/, "ibm866"],
  [/^latin7$/, "iso-8859-13"],
  [/^latin8$/, "iso-8859-14"],
  [/^latin9$/, "iso-8859-15"],
  [/^iso_8859_(\d)$/, "iso-8859-$1"],
  [/^koi8([ru])$/, "koi8-$1"],
  [/^euc_(jp|kr)$/, "euc-$1"],
  [/^euc_cn$/, "gbk"],
  [/^uhc$/, "euc-kr"],
];

/**
 * A schema file's text. Besides Unicode, it may be in a code page that it declares, as `pg_dump`
 * does, or in any code page if only its comments go beyond ASCII.
 */
export function readSchemaText(file: string, dialect: Dialect): string {
  const bytes = readFileBytes(file, LIMITS.schemaFileBytes);
  try {
    return decodeText(bytes, file).text;
  } catch (error) {
    if (bytes.includes(0)) throw error;
    const raw = Buffer.from(bytes).toString("latin1");
    const text = decodeAsDeclared(bytes, raw) ??
      (isAsciiOutsideComments(raw, dialect) ? raw : undefined);
    if (text === undefined) throw error;
    return text;
  }
}

function decodeAsDeclared(bytes: Uint8Array, raw: string): string | undefined {
  const name = DECLARED.exec(raw)?.[1].toLowerCase();
  if (!name) return undefined;
  const alias = LABELS.find(([pattern]) => pattern.test(name));
  try {
    const label = alias ? name.replace(...alias) : name;
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function isAsciiOutsideComments(raw: string, dialect: Dialect): boolean {
  for (let at = 0; at < raw.length;) {
    const token = readToken(raw, at, dialect);
    if (token.kind !== "comment" && /[\x80-\xff]/.test(token.text)) {
      return false;
    }
    at = token.end;
  }
  return true;
}
