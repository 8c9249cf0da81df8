import { Layout } from "./layout.ts";
import { currentNodeName } from "./node_names.ts";
import { TreeNode, type TreeValue } from "./tree_node.ts";

/** A parsed `pg_node_tree`. */
export interface Tree {
  /** The outermost node or, if the text is a list, its first. */
  root: TreeNode;
  /** Every node, in the order of the text. */
  nodes: TreeNode[];
}

const [SPACE, NEWLINE, TAB, BACKSLASH, COLON] = codes(" \n\t\\:");
const [OPEN_NODE, CLOSE_NODE, OPEN_LIST, CLOSE_LIST] = codes("{}()");

function codes(characters: string): number[] {
  return [...characters].map((character) => character.charCodeAt(0));
}

/** The log breaks lines at spaces, and in mid-word only when a word fills a whole line. */
const BROKEN_WORD = /\n([^ \n]{78})\n(?![:"{])/g;

/**
 * Reads Postgres's `{NODE :field value …}` text, or returns nothing if it is malformed.
 * It keeps its own stack, so no depth of nesting overflows the program's.
 */
export function readTree(source: string): Tree | undefined {
  const text = source.replace(BROKEN_WORD, "\n$1");
  const nodes: TreeNode[] = [];
  const enclosing: (TreeNode | TreeValue[])[] = [];
  let current: TreeNode | TreeValue[] = [];
  let field: string | undefined;

  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    const holder: TreeNode | TreeValue[] = current;
    let value: TreeValue;
    if (code === SPACE || code === NEWLINE || code === TAB) {
      at++;
      continue;
    } else if (code === CLOSE_NODE || code === CLOSE_LIST) {
      const outer = enclosing.pop();
      if (!outer || Array.isArray(holder) !== (code === CLOSE_LIST)) {
        return undefined;
      }
      current = outer;
      field = undefined;
      at++;
      continue;
    } else if (
      code === COLON && field === undefined && !Array.isArray(holder)
    ) {
      holder.layout = nextLayout(holder.layout, text, ++at);
      holder.values.push(null);
      field = holder.layout.last;
      at += field.length;
      continue;
    } else if (code === OPEN_NODE) {
      const type = currentNodeName(text.slice(++at, at = wordEnd(text, at)));
      enclosing.push(holder);
      nodes.push(current = value = new TreeNode(type, emptyLayout(type)));
    } else if (code === OPEN_LIST) {
      at++;
      enclosing.push(holder);
      current = value = [];
    } else if (field === "constvalue" && !text.startsWith("<>", at)) {
      // A length, and then the bytes in brackets.
      const end = text.indexOf("]", at);
      if (end < 0) return undefined;
      value = text.slice(at, at = end + 1);
    } else {
      value = wordValue(text.slice(at, at = wordEnd(text, at)));
    }
    if (Array.isArray(holder)) holder.push(value);
    else if (field !== undefined) holder.values[holder.layout.size - 1] = value;
    field = undefined;
  }
  return enclosing.length === 0 && nodes.length > 0
    ? { root: nodes[0], nodes }
    : undefined;
}

const EMPTY_LAYOUTS = new Map<string, Layout>();

function emptyLayout(type: string): Layout {
  if (!EMPTY_LAYOUTS.has(type)) EMPTY_LAYOUTS.set(type, new Layout());
  return EMPTY_LAYOUTS.get(type)!;
}

/** A layout, extended by the field name that starts at `at`. */
function nextLayout(layout: Layout, text: string, at: number): Layout {
  const { likely } = layout;
  return likely && text.charCodeAt(at + likely.last.length) === SPACE &&
      text.startsWith(likely.last, at)
    ? likely
    : layout.extended(text.slice(at, wordEnd(text, at)));
}

function wordEnd(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Most characters are letters, digits or signs between these two.
    if (code > CLOSE_LIST && code < OPEN_NODE && code !== BACKSLASH) continue;
    switch (code) {
      case BACKSLASH:
        at++;
        break;
      case SPACE:
      case NEWLINE:
      case TAB:
      case OPEN_NODE:
      case CLOSE_NODE:
      case OPEN_LIST:
      case CLOSE_LIST:
        return at;
    }
  }
  return text.length;
}

function wordValue(word: string): string | null {
  if (word === "<>") return null;
  const bare = word[0] === '"' ? word.slice(1, -1) : word;
  if (!bare.includes("\\")) return bare;
  // A line may be broken at an escaped space too.
  return bare.replace(/\\([^])/g, (_, next) => next === "\n" ? " " : next);
}
