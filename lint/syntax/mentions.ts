import type { TSESTree } from "@typescript-eslint/types";
import {
  Attachment,
  type Binding,
  isInside,
  lookUp,
  moduleOf,
  propertyName,
  quasiSpans,
  type ScriptModule,
} from "@safeql/project/internal/syntax";
import { nodesAt } from "./nodes_at.ts";

/** A place where a binding's name is written, with the code on each side. */
export interface Mention {
  at: number;
  before: string;
  after: string;
}

const codes = new Attachment<ScriptModule, string>();
const references = new Attachment<Binding, TSESTree.Identifier[]>();
const cache = new Attachment<Binding, Mention[]>();

/**
 * Where the name appears in its scope, its declaration aside. It is a search of the text, so it may
 * find too many (in a comment, or a shadowing name) and never too few.
 */
export function mentionsOf(binding: Binding): Mention[] {
  let mentions = cache.get(binding);
  if (mentions) return mentions;
  const { id, node, scope } = binding;
  const code = codeOf(moduleOf(id));
  const from = binding.kind === "parameter" && "params" in node
    ? node.params.at(-1)!.range[1]
    : scope.range[0];
  const text = code.slice(from, scope.range[1]);
  mentions = [];
  for (let at = -1; (at = text.indexOf(id.name, at + 1)) >= 0;) {
    const end = at + id.name.length;
    const before = text.slice(Math.max(0, at - 40), at);
    const after = text.slice(end, end + 200);
    const isOtherName = /[\w$]/.test(text[at - 1] ?? "") ||
      /[\w$]/.test(text[end] ?? "") ||
      (before.endsWith(".") && !before.endsWith("..."));
    if (!isOtherName && from + at !== id.range[0]) {
      mentions.push({ at: from + at, before, after });
    }
  }
  cache.set(binding, mentions);
  return mentions;
}

/** The identifiers that refer to a binding in its own file, in source order. */
export function referencesTo(binding: Binding): TSESTree.Identifier[] {
  let found = references.get(binding);
  if (found) return found;
  found = mentionsOf(binding).flatMap(({ at }) => {
    const node = nodesAt(binding.scope, at).at(-1)!;
    if (node.type !== "Identifier" || node.range[0] !== at) return [];
    const { parent } = node;
    const isKey = propertyName(parent) !== undefined &&
      isInside(node, (parent as TSESTree.Property).key) &&
      !(parent as TSESTree.Property).shorthand;
    const isSame = lookUp(node, node.name, "value")
      .some(({ id }) => id.range[0] === binding.id.range[0]);
    return isSame && !isKey ? [node] : [];
  });
  references.set(binding, found);
  return found;
}

export function isAssignment({ after }: Mention): boolean {
  return /^\s*(?:[-+*/?|&]{1,2})?=(?![=>])/.test(after);
}

/** The module's text with its SQL blanked out, since columns and variables tend to share names. */
export function codeOf(module: ScriptModule): string {
  let code = codes.get(module);
  if (code !== undefined) return code;
  code = "";
  const spans = module.templates.flatMap(({ quasi }) => quasiSpans(quasi));
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    code += module.text.slice(code.length, start) + " ".repeat(end - start);
  }
  code += module.text.slice(code.length);
  codes.set(module, code);
  return code;
}
