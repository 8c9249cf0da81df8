import type { TSESTree } from "@typescript-eslint/types";
import type { FilePlace } from "@safeql/core/internal/describe";
import type { Language } from "../components/component_modules.ts";
import { loadBabel } from "../typescript/load_libraries.ts";
import type { Template } from "./nodes.ts";
import {
  languageOf,
  registerModule,
  type ScriptModule,
} from "./script_module.ts";

type RawNode = { type: string } & Record<string, unknown>;

const TAKE_ARGUMENTS =
  /^(TSTypeReference|TSExpressionWithTypeArguments|TSTypeQuery|TSImportType|TSInstantiationExpression|(Call|New|TaggedTemplate)Expression)$/;

/**
 * Parses a file that the checked one imports. A linter parses only what it lints, and `deno lint`
 * cannot load a native parser, so every host uses this one. `undefined` if the file is broken,
 * after a call of `onFault`.
 */
export function parseModule(
  path: string,
  text: string,
  language?: Language,
  onFault?: (place: FilePlace) => void,
): ScriptModule | undefined {
  const source = { path, text, language };
  const { parse } = loadBabel();
  let program: TSESTree.Program;
  try {
    program = parse(text, {
      sourceType: "module",
      ranges: true,
      errorRecovery: true,
      attachComment: false,
      plugins: [
        ["estree", { classFeatures: true }],
        ["typescript", { dts: /\.d\.[cm]?ts$/.test(path) }],
        "decorators-legacy",
        "decoratorAutoAccessors",
        ...languageOf(source) === "ts" ? [] : ["jsx" as const],
      ],
    }).program as unknown as TSESTree.Program;
  } catch (error) {
    const { loc } = error as { loc?: { line: number; column: number } };
    onFault?.({ file: path, line: loc?.line, column: loc && loc.column + 1 });
    return undefined;
  }

  const templates = linkParents(program, conform);
  const module = { ...source, program, templates };
  registerModule(module);
  return module;
}

/** Gives every node its `parent` and `range`, which is quicker than having a parser do so. Returns the tagged templates, in source order. */
export function linkParents(
  program: unknown,
  visit?: (node: RawNode) => void,
): Template[] {
  const templates: Template[] = [];
  const pending = [program as RawNode];
  const adopt = (child: RawNode | null, parent: RawNode): void => {
    if (typeof child?.type !== "string") return;
    child.parent = parent;
    pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit?.(node);
    if (node.type === "TaggedTemplateExpression") {
      templates.push(node as unknown as Template);
    }
    for (const key in node) {
      const value = node[key];
      if (typeof value !== "object" || key === "parent") continue;
      if (!Array.isArray(value)) adopt(value as RawNode, node);
      else for (const child of value) adopt(child, node);
    }
    node.range = [node.start, node.end];
  }
  return templates.sort((a, b) => a.range[0] - b.range[0]);
}

/** Gives a node the shape that typescript-eslint would. */
function conform(node: RawNode): void {
  const rename = (from: string, to: string): void => {
    if (node[from]) [node[to], node[from]] = [node[from], undefined];
  };
  node.loc = undefined;
  if (TAKE_ARGUMENTS.test(node.type)) rename("typeParameters", "typeArguments");
  if (node.type === "TSTypeParameter" && typeof node.name === "string") {
    const { name, start } = node as RawNode & { name: string; start: number };
    node.name = { type: "Identifier", name, start, end: start + name.length };
  }
  if (node.type === "TSEnumDeclaration" && node.members) {
    const { members, start, end } = node;
    node.body = { type: "TSEnumBody", members, start, end };
    node.members = undefined;
  }
}
