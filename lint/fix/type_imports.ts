import { isAbsolute } from "node:path";
import type { TSESTree } from "@typescript-eslint/types";
import { isBuiltin } from "@safeql/core/internal/template";
import type { Edit } from "@safeql/core/internal/text";
import { printInQuotes, type TsType } from "@safeql/core/internal/types";
import { importSpecifier } from "@safeql/project/internal/generated";
import {
  type Binding,
  lookUp,
  moduleOf,
  type Node,
} from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { fileStyle } from "./file_style.ts";

/** The comments at the top of a file that must stay there. */
const PRAGMAS =
  /^#!.*\n|^\/\/\/ <.*\n|^\/[/*].*(?:ignore-file|@ts-nocheck|eslint-disable(?!-)|@jsx|Copyright|SPDX).*(?<=^\/\/.*|\*\/\r?)\n/gm;

/**
 * The imports that the file needs for these types to be written at a node: those of overrides that have a `from`.
 * There is no answer if one needs a namespace, such as `Prisma`, whose module is not known,
 * or if the file has another type of its name.
 */
export function importsFor(
  types: TsType[],
  at: Node,
  workspace: Workspace,
): Edit[] | undefined {
  const byModule = new Map<string, Set<string>>();
  for (const { text, from } of types.flatMap(namedParts)) {
    const [, name, dot] = /^([\w$]+)(\.)?/.exec(text) ?? [];
    const [bound] = name ? lookUp(at, name, dot ? "namespace" : "type") : [];
    if (bound && isAnother(bound, from, workspace)) return undefined;
    if (!name || bound) continue;
    if (from) byModule.set(from, (byModule.get(from) ?? new Set()).add(name));
    else if (name === "Prisma") return undefined;
  }
  if (byModule.size === 0) return [];

  const { path, program } = workspace.file;
  const { quote, terminator, lineEnd } = fileStyle(workspace);
  const edits: Edit[] = [];
  let lines = "";
  for (const [from, set] of byModule) {
    const value = isAbsolute(from) ? importSpecifier(from, path) : from;
    const names = [...set].sort();
    const added = addToImport(program, value, names);
    const source = printInQuotes({ kind: "literal", value }, quote);
    if (added) edits.push(added);
    else {lines += `import type { ${
        names.join(", ")
      } } from ${source}${terminator}${lineEnd}`;}
  }
  if (!lines) return edits;
  const start = placeForImport(workspace);
  return [...edits, { start, end: start, text: lines }];
}

/** Whether a name of the file's is certainly not the global, or the export of `from`, that is meant. */
function isAnother(
  { id, kind }: Binding,
  from: string | undefined,
  workspace: Workspace,
): boolean {
  if (!from) return kind !== "import" && isBuiltin(id.name);
  const [own, meant] = [
    workspace.resolve(id, "type"),
    workspace.exportedType(from, id.name),
  ].map((it) => it.kind === "bindings" && moduleOf(it.bindings[0].id).path);
  return !!own && own !== meant;
}

/** Adds names to the file's `import type { … }` from a module, if it has one, in their alphabetical place. */
function addToImport(
  { body }: TSESTree.Program,
  module: string,
  names: string[],
): Edit | undefined {
  const declaration = body.find((it): it is TSESTree.ImportDeclaration =>
    it.type === "ImportDeclaration" && it.importKind === "type" &&
    it.source.value === module && it.specifiers[0]?.type === "ImportSpecifier"
  );
  if (!declaration) return undefined;
  const { specifiers } = declaration;
  const next = specifiers.find(({ local }) => local.name > names[0]);
  const start = next?.range[0] ?? specifiers.at(-1)!.range[1];
  const list = names.join(", ");
  return { start, end: start, text: next ? `${list}, ` : `, ${list}` };
}

/** The start of the line after the first imports and directives or, with none, after the file's own comments. */
function placeForImport({ file: { program, text } }: Workspace): number {
  const first = program.body.findIndex((it) =>
    it.type !== "ImportDeclaration" &&
    !(it.type === "ExpressionStatement" && it.expression.type === "Literal")
  );
  const [start] = program.body[first].range;
  if (first > 0) {
    const lineEnd = text.indexOf("\n", program.body[first - 1].range[1]);
    return lineEnd < 0 ? start : Math.min(lineEnd + 1, start);
  }
  const top = text.slice(0, start);
  const pragma = [...top.matchAll(PRAGMAS)].at(-1);
  // A blank line inside a comment does not count.
  const apart = /^[^]*\n[ \t]*\r?\n/.exec(
    top.replace(/\/\*[^]*?\*\//g, (it) => "*".repeat(it.length)),
  );
  return Math.max(
    apart?.[0].length ?? 0,
    pragma ? pragma.index + pragma[0].length : 0,
  );
}

function namedParts(type: TsType): { text: string; from?: string }[] {
  switch (type.kind) {
    case "named":
      return [type];
    case "array":
      return namedParts(type.element);
    case "dictionary":
      return namedParts(type.value);
    case "tuple":
      return type.elements.flatMap(namedParts);
    case "union":
      return type.members.flatMap(namedParts);
    case "object":
      return type.fields.flatMap((field) => namedParts(field.type));
    default:
      return [];
  }
}
