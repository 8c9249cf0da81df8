import { isIdentifierName } from "@safeql/core/internal/query_file";

/** What an editor would hide or reorder, and what linters call irregular whitespace. */
const UNSEEN =
  /(?![ \t\n])[\p{Cc}\p{Cs}\p{Z}\p{Bidi_Control}\u180e\u200b\ufeff]/gu;

function escapeUnseen(text: string): string {
  return text.replace(
    UNSEEN,
    (char) =>
      char === "\r"
        ? "\\r"
        : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A literal. A string takes double quotes, unless single ones need fewer escapes. */
export function literal(value: string | number | boolean): string {
  if (typeof value !== "string") return String(value);
  const quote = value.split('"').length > value.split("'").length ? "'" : '"';
  const escaped = value.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`)
    .replaceAll("\n", "\\n").replaceAll("\t", "\\t");
  return quote + escapeUnseen(escaped) + quote;
}

/** Text as it must be written between backticks. */
export function templateText(text: string): string {
  return escapeUnseen(text.replace(/[\\`]|\$(?=\{)/g, "\\$&"));
}

/** Compilers differ on the letters that recent versions of Unicode added, so a key is bare only in ASCII. */
function isBare(name: string): boolean {
  return /^[ -~]+$/.test(name) && isIdentifierName(name);
}

/** A key of an object or its type. Written plainly, `__proto__` would set the prototype. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return `["__proto__"]`;
  return isBare(name) ? name : literal(name);
}

/** `params.post.slug`, or `row["first name"]`. */
export function propertyAccess(object: string, path: string[]): string {
  return object +
    path.map((name) => isBare(name) ? `.${name}` : `[${literal(name)}]`)
      .join("");
}

/** A doc comment with its line end, or nothing for no lines. */
export function jsDoc(lines: string[]): string {
  // Neither the comment's end nor a directive to the compiler can come from the SQL.
  const safe = lines.map((line) =>
    line.replace(UNSEEN, " ").replace(/\*(?=\/)/g, "*\\")
      .replace(/@(?=ts-|jsx|deno-types)/gi, "@\\").trimEnd()
  );
  if (safe.join("") === "") return "";
  if (safe.length === 1) return `/** ${safe[0].trim()} */\n`;
  return `/**\n${safe.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}
