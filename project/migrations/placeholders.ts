import {
  type Dialect,
  quoteIdentifier,
  quoteString,
  tokenize,
} from "@safeql/core/internal/sql";
import { escaped } from "@safeql/core/internal/text";
import type { Placeholders } from "./tools/tool.ts";

/** A file's text with its placeholders replaced. */
export interface Substituted {
  text: string;
  /** Where an offset in `text` is in the file. All of a value is at its placeholder. */
  originalOffset(offset: number): number;
}

/**
 * A name stands for `${name}`, in any case, and for `:name`, `:'name'` and `:"name"`. Any other key
 * is replaced as it is written. As in the tools, that happens inside strings too. Later keys win.
 */
export function substitute(
  script: string,
  placeholders: Placeholders,
  dialect: Dialect,
): Substituted {
  const values = new Map(
    Object.entries(placeholders).flatMap(([key, value]) =>
      spellings(key, value, dialect)
    ),
  );
  if (values.size === 0) return { text: script, originalOffset: (at) => at };
  const others = [...values.keys()].filter((it) => !it.startsWith("${"))
    .sort((a, b) => b.length - a.length).map((it) =>
      // `a::text` is a cast, and `:role_id` is not `:role`.
      `${it.startsWith(":") ? "(?<![:\\w])" : ""}${escaped(it)}${
        /\w$/.test(it) ? "\\b" : ""
      }`
    );
  const pattern = new RegExp(["\\$\\{[^{}\\n]+\\}", ...others].join("|"), "g");

  const edits: { at: number; length: number; from: number; to: number }[] = [];
  let shift = 0;
  const text = script.replace(pattern, (written, from: number) => {
    const value = values.get(
      written.startsWith("${") ? written.toLowerCase() : written,
    );
    if (value === undefined) return written;
    const { length } = value;
    edits.push({ at: from + shift, length, from, to: from + written.length });
    shift += length - written.length;
    return value;
  });
  return {
    text,
    originalOffset(offset: number): number {
      const edit = edits.findLast(({ at }) => at <= offset);
      if (!edit) return offset;
      const past = offset - edit.at - edit.length;
      return past < 0 ? edit.from : edit.to + past;
    },
  };
}

function spellings(
  key: string,
  value: string,
  dialect: Dialect,
): [string, string][] {
  if (key.startsWith("${")) return [[key.toLowerCase(), value]];
  const name = /^:?(\w[\w.:-]*)$/.exec(key)?.[1];
  if (!name) return [[key, value]];
  return [
    [`\${${name.toLowerCase()}}`, value],
    [`:${name}`, value],
    [`:'${name}'`, quoteString(value, dialect)],
    [`:"${name}"`, quoteIdentifier(value)],
  ];
}

const BRACED = /\$\{([\w.:-]+)\}/;
const IN_CODE = /(?<![:\w\])'"[]):(['"]?)([A-Za-z_]\w*)\1/g;
/** In a routine's body or a string, only capitals tell one from other text. */
const IN_STRING = /(?<![:\w]):([A-Z][A-Z\d]*_[A-Z\d_]+)\b/;

/** The first placeholder that is left in a statement. */
export function unreplacedPlaceholder(
  sql: string,
  dialect: Dialect,
): { written: string; name: string } | undefined {
  const tokens = tokenize(sql, dialect).filter(({ kind }) =>
    kind !== "comment"
  );
  const text = tokens.map(({ text }) => text).join("");
  const colons = new Set(
    tokens.filter(({ text }) => text === ":").map(({ start }) => start),
  );
  const match = BRACED.exec(text) ??
    [...sql.matchAll(IN_CODE)].find(({ index }) => colons.has(index)) ??
    IN_STRING.exec(text);
  return match ? { written: match[0], name: match.at(-1)! } : undefined;
}
