import type { TSESTree } from "@typescript-eslint/types";
import { looksLikeStatement } from "@safeql/core/internal/template";
import type { TargetContext } from "@safeql/plugin-utils";
import { lastName } from "@safeql/project/internal/syntax";
import { methodChain } from "./estree.ts";
import { operandOf, stringsOf } from "./operand.ts";
import { constantBehind, type Syntax } from "./ts_syntax.ts";

type Template = TSESTree.TaggedTemplateExpression;

/** First words that make a text a statement. `set`, `values` and the like also begin fragments. */
const STATEMENT_WORDS = new Set(
  "select insert update delete merge with create alter drop truncate call explain refresh grant revoke"
    .split(" "),
);
/** These are also names of columns, or begin fragments, so what follows decides. */
const COMMAND_WORDS = new Set(
  "set reset show table notify listen unlisten lock vacuum analyze reindex cluster copy"
    .split(" "),
);
const COMMON_WORDS = ["select", "insert", "update", "delete"];

const FIRST_WORD = /^(?:\s|--.*|\/\*[^]*?\*\/)*([a-z_]\w*)?/i;

/** The first word of some SQL, in lower case. It is empty if something else comes first. */
export function firstWord(sql: string): string {
  return FIRST_WORD.exec(sql)![1]?.toLowerCase() ?? "";
}

/** Whether it is worth loading the checker to learn whose tag this is. */
export function mayBeSql(node: Template): boolean {
  return /sql/i.test(lastName(node.tag) ?? "") || isConsumed(node) ||
    beginsStatement(node.quasi.quasis[0].value.raw) ||
    leadingName(node) !== undefined;
}

/** Whether a template is sent where it stands: it is awaited, or nothing is done with it. */
export function isConsumed(node: TSESTree.Node): boolean {
  const { type } = methodChain(node).end.parent!;
  return type === "AwaitExpression" || type === "ExpressionStatement";
}

/** Whether a template is part of what another one interpolates. */
export function isNested(node: TSESTree.Node): boolean {
  for (let at = node.parent; at; at = at.parent) {
    if (at.type === "AwaitExpression") return false;
    if (at.type === "TemplateLiteral") {
      return at.parent.type === "TaggedTemplateExpression";
    }
  }
  return false;
}

/** Whether a template, or a call's text, reads as a whole statement, or opens with a constant that does. */
export function readsAsStatement(
  node: Template | TSESTree.CallExpression,
  context: TargetContext,
): boolean {
  if (node.type === "CallExpression") {
    let [text]: TSESTree.Node[] = node.arguments;
    while (text?.type === "BinaryExpression") text = text.left;
    if (!text || text.type === "SpreadElement") return false;
    const opening = text.type === "TemplateLiteral"
      ? text.quasis[0].value.raw
      : stringsOf(operandOf(text as TSESTree.Expression, context))?.[0];
    return beginsStatement(opening ?? "");
  }
  const name = leadingName(node);
  if (!name) return beginsStatement(node.quasi.quasis[0].value.raw);
  const syntax = context.parser.esTreeNodeToTSNodeMap.get(name) as Syntax;
  const template = constantBehind(syntax, context.checker)?.initializer
    ?.template;
  return beginsStatement(template?.getText().slice(1) ?? "");
}

function leadingName(node: Template): TSESTree.Identifier | undefined {
  const [first] = node.quasi.expressions;
  const { quasis } = node.quasi;
  // A statement goes on with a word or another fragment; markup and paths go on with punctuation.
  return first?.type === "Identifier" && quasis[0].value.raw.trim() === "" &&
      /^\s+(\w|$)/.test(quasis[1].value.raw)
    ? first
    : undefined;
}

function beginsStatement(sql: string): boolean {
  const word = firstWord(sql);
  if (COMMAND_WORDS.has(word)) {
    return looksLikeStatement(`${sql} $1`, "postgres");
  }
  return STATEMENT_WORDS.has(word) ||
    COMMON_WORDS.some((meant) => isTypoOf(meant, word));
}

/** A letter dropped, or letters swapped. One added may be a column, such as `deleted`. */
function isTypoOf(meant: string, word: string): boolean {
  const sorted = (text: string): string => [...text].sort().join("");
  return word[0] === meant[0] &&
    (sorted(word) === sorted(meant) ||
      [...meant].some((_, at) =>
        meant.slice(0, at) + meant.slice(at + 1) === word
      ));
}
