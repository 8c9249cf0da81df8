import type { Span } from "@safeql/core/internal/text";
import { readTag, type Tag } from "./read_tag.ts";
import { expectsValue, skipNested, skipToken } from "./skip_code.ts";

export type Framework = "vue" | "svelte" | "astro";

/** The content of a `<script>`. */
export interface ScriptElement extends Span {
  attributes: Map<string, string>;
  /** Whether it is inside another element or an expression. */
  isNested: boolean;
}

const VOID =
  /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(?:script|style|textarea)$/;
/** Vue's. Under `v-pre`, braces need not be paired. */
const INTERPOLATION = /\{\{(?:(?!\{\{|<\/template)[^]){0,5000}?\}\}/y;

/** The `<script>`s in a component's markup, which begins at `at`. One in a comment, a string or a value is only text. */
export function scriptElements(
  text: string,
  at: number,
  framework: Framework,
): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  /** The names of the open elements, and `{` for an Astro expression, which may hold more of them. */
  const open: string[] = [];
  const close = (name: string): void => {
    const index = open.lastIndexOf(name);
    if (index >= 0) open.length = index;
  };
  const after = (mark: string): number => {
    const index = text.indexOf(mark, at + 2);
    return index < 0 ? text.length : index + mark.length;
  };

  while (at < text.length) {
    const isCode = open.at(-1) === "{";
    const mayBeTag = text[at] === "<" && (!isCode || expectsValue(text, at));
    const tag = mayBeTag && readTag(text, at, framework !== "vue");
    if (tag) {
      at = tag.end;
      if (tag.kind === "closing") close(tag.name);
      if (tag.kind !== "opening" || VOID.test(tag.name)) continue;
      const isNested = open.length > 0;
      if (holdsRawText(tag, isNested, framework)) {
        at = closingTagOf(tag, text);
        if (tag.name === "script") {
          const { attributes, end: start } = tag;
          scripts.push({ start, end: at, attributes, isNested });
        }
      }
      open.push(tag.name);
    } else if (mayBeTag && text.startsWith("<!--", at)) at = after("-->");
    else if (framework === "astro") {
      if (text[at] === "{") open.push("{");
      else if (text[at] === "}") close("{");
      at = isCode ? skipToken(text, at) : at + 1;
    } else if (text[at] !== "{") at++;
    else if (framework === "vue") {
      INTERPOLATION.lastIndex = at;
      at = INTERPOLATION.test(text) ? INTERPOLATION.lastIndex : at + 1;
    } else {
      // `{/if}` is no regular expression.
      at = /^\{\/\w/.test(text.slice(at, at + 3))
        ? after("}")
        : skipNested(text, at);
    }
  }
  return scripts;
}

function holdsRawText(
  { name, attributes }: Tag,
  isNested: boolean,
  framework: Framework,
): boolean {
  if (RAW_TEXT.test(name) || attributes.has("is:raw")) return true;
  // Of Vue's blocks, only a template in HTML is markup. Others hold Pug, Markdown or anything else.
  return framework === "vue" && !isNested &&
    (name !== "template" || (attributes.get("lang") || "html") !== "html");
}

function closingTagOf({ name, end }: Tag, text: string): number {
  for (let at = end; (at = text.indexOf(`</${name}`, at)) >= 0; at++) {
    if (/[\s/>]/.test(text[at + name.length + 2] ?? "")) return at;
  }
  return text.length;
}
