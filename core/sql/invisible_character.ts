import type { Dialect } from "./dialect.ts";
import { tokenize } from "./tokenize.ts";

/** Spaces and zero-width marks that come along with pasted text. Both engines read them as letters. */
const INVISIBLE =
  /[\u00a0\u00ad\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]/;

/** The likely cause of any error in this SQL, if one of its bare words holds a character that cannot be seen. */
export function invisibleCharacter(
  sql: string,
  dialect: Dialect,
): { position: number; hint: string } | undefined {
  if (!INVISIBLE.test(sql)) return undefined;
  const word = tokenize(sql, dialect)
    .find(({ kind, text }) =>
      /^(?:word|placeholder)$/.test(kind) && INVISIBLE.test(text)
    );
  if (!word) return undefined;
  const position = word.start + word.text.search(INVISIBLE);
  const code = sql.charCodeAt(position).toString(16).toUpperCase();
  return {
    position,
    hint: `U+${
      code.padStart(4, "0")
    } here is an invisible character, which SQL does not read as a space. Replace it with a plain one.`,
  };
}
