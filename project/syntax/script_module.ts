import type { TSESTree } from "@typescript-eslint/types";
import type { Span } from "@safeql/core/internal/text";
import type { Language } from "../components/component_modules.ts";
import { Attachment } from "./attachment.ts";
import type { Node, Template } from "./nodes.ts";

export interface ScriptSource {
  path: string;
  text: string;
  /** Only for a component, whose path does not say. */
  language?: Language;
}

/** A parsed file: the one being checked, or one that it imports. */
export interface ScriptModule extends ScriptSource {
  program: TSESTree.Program;
  templates: Template[];
}

const modules = new Attachment<Node, ScriptModule>();

/** Lets `moduleOf` find the module from any of its nodes. */
export function registerModule(module: ScriptModule): void {
  modules.set(module.program, module);
}

export function moduleOf(node: Node): ScriptModule {
  while (node.type !== "Program" && node.parent) node = node.parent;
  const module = modules.get(node);
  if (!module) throw new Error("The node belongs to no file being checked.");
  return module;
}

export function textOf(node: Node): string {
  return moduleOf(node).text.slice(node.range[0], node.range[1]);
}

export function languageOf({ path, language }: ScriptSource): Language {
  return language ??
    (/\.[cm]?jsx?$/i.test(path) ? "js" : /\.tsx$/i.test(path) ? "tsx" : "ts");
}

export function isJavaScript(source: ScriptSource): boolean {
  return languageOf(source) === "js";
}

/** Where each stretch of a template's own text is, without the delimiters that some parsers count in. */
export function quasiSpans(template: TSESTree.TemplateLiteral): Span[] {
  const { quasis } = template;
  const delimited = quasis[0].range[0] === template.range[0];
  return quasis.map(({ range: [start, end] }, index) =>
    delimited
      ? { start: start + 1, end: end - (index < quasis.length - 1 ? 2 : 1) }
      : { start, end }
  );
}
