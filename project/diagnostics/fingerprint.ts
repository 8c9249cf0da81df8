// Baselines store what this file computes. A change to it is a new version of their format.
import { createHash } from "node:crypto";

/** What a finding is known by, wherever it moves and however it is worded. It holds none of the query's values. */
export interface Fingerprint {
  /** A digest of the query, and then its first words, for people. */
  query: string;
  /** The rule and the message's id. */
  kind: string;
  /** A digest of each thing that is at fault, in order. */
  subjects: string[];
}

const TOKEN = /--.*|\/\*[^]*?\*\/|'[^']*'|"[^"]*"|[\p{L}\p{N}_$]+|\S/gu;
const WORD = /[\p{L}\p{N}_$]+/gu;
/** A secret may follow any of these. */
const BEFORE_SECRET = /['$]|pass|pwd|secret|key|token|identified|:\/\/|[^ -~]/i;
const PREVIEW_LENGTH = 60;

/**
 * `file` is the file's key in the baseline. Each digest takes in all that is above it there, so that
 * no two lines are alike: git would merge a change to one into the other.
 */
export function fingerprint(
  file: string,
  kind: string,
  sql: string,
  subjects: string[],
): Fingerprint {
  const tokens = (sql.toLowerCase().match(TOKEN) ?? [])
    .filter((token) => !/^(?:--|\/\*)/.test(token))
    .map((token) => token.replace(/\s+/g, " "));
  while (tokens.at(-1) === ";") tokens.pop();
  // A formatter changes the quotes, commas and brackets of code, but not its words.
  const words = subjects.map((subject) =>
    subject.toLowerCase().match(WORD)?.join(" ") ?? subject.trim()
  );
  const query = hash(`${file}\n${tokens.join(" ")}`, 12);
  return {
    query: `${query} ${preview(tokens)}`.trim(),
    kind,
    subjects: [...new Set(words)].map((it) => hash(query + it, 8)).sort(),
  };
}

function hash(text: string, length: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, length);
}

/** It stops where a value may begin. */
function preview(tokens: string[]): string {
  const text = tokens.slice(0, PREVIEW_LENGTH).join(" ")
    .replace(/\$\d+/g, "?").replace(/ ([,.)])/g, "$1").replace(/([.(]) /g, "$1")
    .replace(/(?<=[=(] ?)["\d].*/, "").replaceAll('"', "");
  const [safe] = text.split(BEFORE_SECRET);
  return safe.slice(0, PREVIEW_LENGTH);
}
