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
  const add = (value: TreeValue): void => {
    if (Array.isArray(current)) current.push(value);
    else if (field !== undefined) current.fields.set(field, value);
    field = undefined;
  };

  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === SPACE || code === NEWLINE || code === TAB) {
      at++;
    } else if (code === OPEN_NODE || code === OPEN_LIST) {
      const start = ++at;
      if (code === OPEN_NODE) at = wordEnd(text, at);
      const opened = code === OPEN_NODE
        ? new TreeNode(text.slice(start, at))
        : [];
      if (opened instanceof TreeNode) nodes.push(opened);
      add(opened);
      enclosing.push(current);
      current = opened;
    } else if (code === CLOSE_NODE || code === CLOSE_LIST) {
      const outer = enclosing.pop();
      if (!outer || Array.isArray(current) !== (code === CLOSE_LIST)) {
        return undefined;
      }
      [current, field] = [outer, undefined];
      at++;
    } else if (
      code === COLON && field === undefined && !Array.isArray(current)
    ) {
      field = text.slice(at + 1, at = wordEnd(text, at));
    } else if (field === "constvalue" && !text.startsWith("<>", at)) {
      // A length, and then the bytes in brackets.
      const end = text.indexOf("]", at);
      if (end < 0) return undefined;
      add(text.slice(at, at = end + 1));
    } else {
      add(wordValue(text.slice(at, at = wordEnd(text, at))));
    }
  }
  return enclosing.length === 0 && nodes.length > 0
    ? { root: nodes[0], nodes }
    : undefined;
}

function wordEnd(text: string, at: number): number {
  for (; at < text.length; at++) {
    switch (text.charCodeAt(at)) {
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
