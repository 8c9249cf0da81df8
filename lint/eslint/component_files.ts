// Each component parser has a tree of its own, and Astro's leaves out `<script>`s. So we parse
// a component's scripts ourselves, and the rules see what they see in the CLI.
import {
  componentModules,
  type Language,
  textOfFile,
} from "@safeql/project/internal";
import { parseModule } from "@safeql/project/internal/syntax";
import type { ScriptFile } from "../rule_types/rule.ts";
import { parseComponent } from "../syntax/parse_component.ts";
import type { TSESLint } from "./eslint_types.ts";

/** What the parsers of Vue, Svelte and Astro each add to `parserServices`. */
const PARSER_MARKS = ["getDocumentFragment", "isSvelte", "isAstro"];

/** So that the rules share one parse. */
const parsed = new WeakMap<TSESLint.SourceCode, ScriptFile[]>();

/** The modules of a component, or `undefined` if the linter has only one script of it, as oxlint does. */
export function componentFiles(
  path: string,
  sourceCode: TSESLint.SourceCode,
): ScriptFile[] | undefined {
  const services = sourceCode.parserServices ?? {};
  if (!PARSER_MARKS.some((mark) => mark in services)) return undefined;
  let files = parsed.get(sourceCode);
  if (!files) {
    // Syntax errors are the linter's to report.
    files = parseComponent(path, sourceCode.text, (source) => {
      const module = parseModule(source.path, source.text, source.language);
      return { file: module && { ...module, kind: "script" } };
    }).flatMap(({ file }) => file ?? []);
    parsed.set(sourceCode, files);
  }
  return files;
}

/** The language of a script that a linter has cut out of a component. JavaScript is the safe guess: it gets no annotations. */
export function languageOfScript(path: string, script: string): Language {
  const modules = componentModules(path, textOfFile(path) ?? "");
  const holders = modules.filter(({ text }) => text.includes(script.trim()));
  // In an editor, the script may be newer than the file.
  const [only, ...others] = (holders.length > 0 ? holders : modules)
    .map(({ language }) => language);
  return only && others.every((it) => it === only) ? only : "js";
}
