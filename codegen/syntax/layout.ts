/**
 * Lays code out as `deno fmt` would leave it. That formatter keeps a line that fits, and keeps a list
 * that is already broken after its bracket, so those are the only two forms written here.
 */

/** Code whose line breaks are still open. An array is its members in a row. */
export type Code = string | Code[] | List | Hanging | Template | UsersText;

/** Items in brackets: on one line, or each on its own. */
interface List {
  kind: "list";
  open: string;
  items: Code[];
  close: string;
  /** Follows each item. A block's statements have none. */
  separator: "," | ";" | "";
  broken?: boolean;
}

/** Parts that follow a space, or else each start an indented line: a union's members, a condition's arms. */
interface Hanging {
  kind: "hanging";
  flat: Code;
  lines: Code[];
  /** A bracket that ends either form. */
  close?: string;
}

/** A template literal after `=` or `:`. Its own lines are never broken. */
interface Template {
  kind: "template";
  text: string;
}

/** TypeScript from the config, in whatever style it was written. */
interface UsersText {
  kind: "users text";
  text: string;
}

const WIDTH = 80;

/** A top-level statement. One that cannot be made to fit tells the formatter to leave it alone. */
export function layOut(code: Code): string {
  const page = new Page();
  page.write(code, "", 0);
  return page.regular ? page.text : `// deno-fmt-ignore\n${page.text}`;
}

class Page {
  text = "";
  /** Whether the formatter is sure to agree. */
  regular = true;
  #column = 0;

  /** `after` is the width of what must follow on the same line. */
  write(code: Code, indent: string, after: number): void {
    if (typeof code === "string") return this.#put(code);
    if (Array.isArray(code)) {
      return code.forEach((part, index) =>
        this.write(part, indent, leadWidth(code.slice(index + 1), after))
      );
    }
    if (code.kind === "template") return this.#template(code, indent, after);
    if (code.kind === "users text") {
      this.regular = false;
      return this.#put(code.text);
    }
    const line = oneLine(code);
    if (line !== undefined && this.#column + widthOf(line) + after <= WIDTH) {
      return this.#put(line);
    }
    const inner = `${indent}  `;
    if (code.kind === "hanging") {
      code.lines.forEach((part, index) => {
        const last = index === code.lines.length - 1 && !code.close;
        this.#put(`\n${inner}`);
        this.write(part, inner, last ? after : 0);
      });
      return this.#put(code.close ? `\n${indent}${code.close}` : "");
    }
    if (code.items.length === 0) return this.#put(code.open + code.close);
    this.#put(code.open);
    for (const item of code.items) {
      this.#put(`\n${inner}`);
      this.write([item, code.separator], inner, 0);
    }
    this.#put(`\n${indent}${code.close}`);
  }

  #put(text: string): void {
    this.text += text;
    text.split("\n").forEach((line, index) => {
      this.#column = (index === 0 ? this.#column : 0) + widthOf(line);
      if (this.#column > WIDTH) this.regular = false;
    });
  }

  #template({ text }: Template, indent: string, after: number): void {
    const [first] = text.split("\n", 1);
    const room = WIDTH - this.#column - 1 - (first === text ? after : 0);
    const fits = widthOf(first) <= room;
    if (!fits && first.replace(WIDTH_UNKNOWN, "").length <= room) {
      this.regular = false;
    }
    this.text += fits ? ` ${text}` : `\n${indent}  ${text}`;
    this.#column = 0;
  }
}

const WIDTH_UNKNOWN = /[^ -~]/g;

/** At least the columns that text takes: outside ASCII a character may take two. */
function widthOf(text: string): number {
  return text.length + (text.match(WIDTH_UNKNOWN)?.length ?? 0);
}

/** The code with no line break, unless it must have one. */
export function oneLine(code: Code): string | undefined {
  if (typeof code === "string") return code;
  if (Array.isArray(code)) return joined(code, "");
  if (code.kind === "hanging") return oneLine([code.flat, code.close ?? ""]);
  if (code.kind !== "list" || code.broken) return undefined;
  const items = joined(code.items, `${code.separator} `);
  const pad = items && code.open === "{" ? " " : "";
  return items === undefined
    ? undefined
    : code.open + pad + items + pad + code.close;
}

function joined(parts: Code[], separator: string): string | undefined {
  const lines = parts.map(oneLine);
  return lines.includes(undefined) ? undefined : lines.join(separator);
}

/** The width of `parts` on one line, or up to the first break that they must have. */
function leadWidth(parts: Code[], after: number): number {
  let width = 0;
  for (const part of parts) {
    const line = oneLine(part);
    if (line !== undefined) width += widthOf(line);
    else return width + (Array.isArray(part) ? leadWidth(part, 0) : 1);
  }
  return width + after;
}
