import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parseTree,
  stripComments,
} from "jsonc-parser";

export const LINT_PLUGIN = "jsr:@safeql/lint";

/**
 * The text of a `deno.json` with our plugin in `lint.plugins`, and all else as it was.
 * Gives nothing if the text is not valid, or those keys hold something else.
 */
export function addLintPlugin(text: string): string | undefined {
  const isBlank = stripComments(text).trim() === "";
  if (isBlank) text += `${/[^\n]$/.test(text) ? "\n" : ""}{}\n`;
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (root?.type !== "object" || errors.length > 0) return undefined;

  const entry = JSON.stringify(LINT_PLUGIN);
  const lint = findNodeAtLocation(root, ["lint"]);
  const plugins = findNodeAtLocation(root, ["lint", "plugins"]);
  if (!lint) return append(text, root, `"lint": { "plugins": [${entry}] }`);
  if (lint.type !== "object") return undefined;
  if (!plugins) return append(text, lint, `"plugins": [${entry}]`);
  if (plugins.type !== "array") return undefined;
  const isThere = plugins.children!.some(({ value }) =>
    /@safeql\/lint(?:@[^/]*)?$|safeql.*\/lint\/mod\.ts$/.test(value)
  );
  return isThere ? text : append(text, plugins, entry);
}

/** Adds a last member in the style of the others. jsonc-parser's own edit would lay its neighbours out anew. */
function append(text: string, parent: Node, member: string): string {
  const closer = parent.offset + parent.length - 1;
  const last = parent.children!.at(-1);
  const lastEnd = last ? last.offset + last.length : parent.offset + 1;
  const tail = text.slice(lastEnd, closer);
  const comments = tail.trimEnd();
  const hasComma = stripComments(tail).includes(",");
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";

  let [before, after] = [" ", tail.slice(comments.length)];
  if (tail.includes("\n") || (!last && !parent.parent)) {
    const own = last && indentationAt(text, last.offset);
    const margin = indentationAt(text, parent.offset);
    before = lineEnd + (own && own !== margin ? own : `${margin}  `);
    if (!after.includes("\n")) after = lineEnd + margin;
  } else if (!last) before = after = parent.type === "object" ? " " : "";

  return text.slice(0, lastEnd) + (last && !hasComma ? "," : "") + comments +
    before + member + (hasComma ? "," : "") + after + text.slice(closer);
}

function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))![0];
}
