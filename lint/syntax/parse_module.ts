import type { TSESTree } from "@typescript-eslint/types";
import { loadBabel } from "@safeql/project/internal/typescript";
import type { Node, Template } from "./nodes.ts";
import {
  isJavaScript,
  registerModule,
  type ScriptModule,
} from "./script_module.ts";

type RawNode = { type: string } & Record<string, unknown>;

const TAKE_ARGUMENTS =
  /^(TSTypeReference|TSExpressionWithTypeArguments|TSTypeQuery|TSImportType|TSInstantiationExpression|(Call|New|TaggedTemplate)Expression)$/;

/**
 * Parses a file that the checked one imports. A linter parses only what it lints, and `deno lint`
 * cannot load a native parser, so every host uses this one. `undefined` if the file is broken.
 */
export function parseModule(
  path: string,
  text: string,
): ScriptModule | undefined {
  const { parse } = loadBabel();
  let program: RawNode;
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
        ...path.endsWith("x") || isJavaScript(path) ? ["jsx" as const] : [],
      ],
    }).program as unknown as RawNode;
  } catch {
    return undefined;
  }

  const templates: Template[] = [];
  const pending = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    conform(node);
    if (node.type === "TaggedTemplateExpression") {
      templates.push(node as unknown as Template);
    }
    for (const key in node) {
      if (key === "parent") continue;
      const value = node[key];
      for (const child of Array.isArray(value) ? value : [value]) {
        if (typeof child?.type !== "string") continue;
        child.parent = node;
        pending.push(child);
      }
    }
  }
  const module = {
    path,
    text,
    program: program as unknown as TSESTree.Program,
    templates,
  };
  registerModule(module);
  return module;
}

/** Gives a node the shape that typescript-eslint would. */
function conform(node: RawNode): void {
  const rename = (from: string, to: string): void => {
    if (node[from]) [node[to], node[from]] = [node[from], undefined];
  };
  node.range = [node.start, node.end] as Node["range"];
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
