import type { Dialect } from "./dialect.ts";
import { tokenize } from "./tokenize.ts";

/** Spaces, zero-width marks and controls that come along with pasted text. The engines read most as letters. */
export const INVISIBLE =
  /(?![ \t\n\r\f\v])[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}]/u;

/** The likely cause of any error in this SQL, if it has a character that cannot be seen outside its quotes and comments. */
export function invisibleCharacter(
  sql: string,
  dialect: Dialect,
): { position: number; hint: string } | undefined {
  if (!INVISIBLE.test(sql)) return undefined;
  const word = tokenize(sql, dialect)
    .find(({ kind, text }) =>
      /^(?:word|placeholder|punctuation)$/.test(kind) && INVISIBLE.test(text)
    );
  if (!word) return undefined;
  const position = word.start + word.text.search(INVISIBLE);
  const code = sql.codePointAt(position)!.toString(16).toUpperCase();
  return {
    position,
    hint: `U+${
      code.padStart(4, "0")
    } here is an invisible character, which SQL does not read as a space. Replace it with a plain one.`,
  };
}
