import type { Span } from "@safeql/core/internal/text";
import { frontmatterOf } from "./frontmatter.ts";
import {
  type Framework,
  type ScriptElement,
  scriptElements,
} from "./script_elements.ts";

export type Language = "js" | "ts" | "tsx";

/** Those scripts of a component that share a scope. */
export interface ComponentModule {
  /** The component's text with all else blanked out, so that an offset means the same in both. */
  text: string;
  language: Language;
  /** Where its scripts are. */
  scripts: Span[];
}

type Script = Span & { language: Language };

/** By `lang`. A script in any other, such as CoffeeScript, is left out. */
const LANGUAGES = new Map<string, Language>([
  ["js", "js"],
  ["javascript", "js"],
  ["jsx", "js"],
  ["ts", "ts"],
  ["typescript", "ts"],
  ["tsx", "tsx"],
]);
const CODE_TYPE =
  /^(?:|module|(?:text|application)\/(?:java|ecma|type)script)$/i;

/** Stands in place of `</`. It ends a line comment and a statement, and is no line end to an editor. */
const SCRIPT_END = "\u2028;";

export function frameworkOf(path: string): Framework | undefined {
  return /\.(vue|svelte|astro)$/i.exec(path)?.[1].toLowerCase() as Framework;
}

/** Whether a file is a Vue, Svelte or Astro component. */
export function isComponent(path: string): boolean {
  return frameworkOf(path) !== undefined;
}

/**
 * The code in a component. Vue's and Svelte's two scripts make one module. Astro's frontmatter
 * is one, and so is each script that is sent to the browser with the markup.
 */
export function componentModules(
  path: string,
  text: string,
): ComponentModule[] {
  const framework = frameworkOf(path)!;
  const frontmatter = framework === "astro" && frontmatterOf(text);
  const own: Script[] = frontmatter ? [{ ...frontmatter, language: "ts" }] : [];
  const others: Script[][] = [];
  const markup = frontmatter ? frontmatter.end : 0;
  for (const element of scriptElements(text, markup, framework)) {
    const language = languageOf(element, framework);
    if (!language) continue;
    const script = { start: element.start, end: element.end, language };
    if (framework !== "astro" && !element.isNested) own.push(script);
    // Vue drops a script that is in a template.
    else if (framework !== "vue") others.push([script]);
  }
  return [own, ...others].filter((scripts) => scripts.length > 0)
    .map((scripts) => moduleOf(scripts, text));
}

function languageOf(
  { attributes }: ScriptElement,
  framework: Framework,
): Language | undefined {
  const [lang, type = ""] = [attributes.get("lang"), attributes.get("type")];
  if (attributes.has("src") || !CODE_TYPE.test(type)) return undefined;
  if (lang) return LANGUAGES.get(lang.toLowerCase());
  // Astro compiles a script only if it has no attribute.
  const isCompiled = framework === "astro" && attributes.size === 0;
  return isCompiled || /typescript/i.test(type) ? "ts" : "js";
}

function moduleOf(scripts: Script[], source: string): ComponentModule {
  let text = "";
  for (const { start, end } of scripts) {
    if (text) text += SCRIPT_END;
    text += blank(source.slice(text.length, start)) + source.slice(start, end);
  }
  text += blank(source.slice(text.length));
  // Svelte reads both scripts as TypeScript if one is, and Vue refuses a mix.
  const language = (["tsx", "ts"] as const)
    .find((it) => scripts.some(({ language }) => language === it)) ?? "js";
  return { text, language, scripts };
}

function blank(markup: string): string {
  return markup.replace(/[^\r\n\t]+/g, (run) => " ".repeat(run.length));
}
