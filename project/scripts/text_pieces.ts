import type { TSESTree } from "@typescript-eslint/types";
import type { FilePlace } from "@safeql/core/internal/describe";
import { cookText, rawSpanOf } from "@safeql/core/internal/template";
import { positionsIn } from "@safeql/core/internal/text";
import {
  lastName,
  moduleOf,
  type Node,
  quasiSpans,
  textOf,
  unwrap,
} from "../syntax/mod.ts";
import type { Constant, Constants } from "./constants.ts";

/** A stretch of a string, and where it was written. */
export interface Piece {
  text: string;
  at: Node;
  /** The source that `text` was cooked from, and its offset. */
  written?: { raw: string; start: number };
  /** It is not known until the code runs, and `text` is `UNKNOWN`. */
  isUnknown?: true;
}

export const UNKNOWN = "?";

/** Past this many pieces, a string is taken to hold itself. */
const MOST_PIECES = 10_000;

/** The string that an expression makes. */
export function piecesOf(
  start: Constant & { node: Node },
  constants: Constants,
): Piece[] {
  const pieces: Piece[] = [];
  const open = new Set<Node>();
  const addWritten = (
    at: Node,
    start: number,
    end: number,
    isRaw = false,
  ): void => {
    const raw = moduleOf(at).text.slice(start, end);
    pieces.push({
      text: isRaw ? raw : cookText(raw),
      at,
      written: { raw, start },
    });
  };
  const addUnknown = (at: Node): void =>
    void pieces.push({ text: UNKNOWN, at, isUnknown: true });

  function add(part: Constant | undefined, at: Node): void {
    const value = constants.follow(part);
    if (value && "name" in value) {
      return void pieces.push({ text: value.name, at: value.at });
    }
    if (
      !value || "items" in value || open.has(value.node) ||
      pieces.length > MOST_PIECES
    ) {
      return addUnknown(at);
    }
    const { node, given } = value;
    const addNode = (inner: Node): void => add({ node: inner, given }, inner);
    const addTemplate = (
      template: TSESTree.TemplateLiteral,
      isRaw?: boolean,
    ): void =>
      quasiSpans(template).forEach(({ start, end }, index) => {
        addWritten(template, start, end, isRaw);
        if (template.expressions[index]) addNode(template.expressions[index]);
      });
    open.add(node);
    if (node.type === "Literal") {
      if (typeof node.value === "string") {
        addWritten(node, node.range[0] + 1, node.range[1] - 1);
      } else pieces.push({ text: textOf(node).replaceAll("_", ""), at: node });
    } else if (node.type === "TemplateLiteral") addTemplate(node);
    else if (node.type === "TaggedTemplateExpression") {
      addTemplate(
        node.quasi,
        lastName(node.tag) === "raw" && /^String\b/.test(textOf(node.tag)),
      );
    } else if (node.type === "BinaryExpression" && node.operator === "+") {
      addNode(node.left);
      addNode(node.right);
    } else if (node.type === "CallExpression") {
      const list = (unwrap(node.callee) as TSESTree.MemberExpression).object;
      const items = constants.itemsOf({ node: list, given });
      if (!items) addUnknown(at);
      items?.forEach((item, index) => {
        if (index > 0 && node.arguments[0]) addNode(node.arguments[0]);
        else if (index > 0) pieces.push({ text: ",", at });
        add(item, at);
      });
    } else addUnknown(at);
    open.delete(node);
  }

  add(start, start.node);
  return pieces;
}

/** Where an offset in the pieces' joined text was written. */
export function placeIn(pieces: Piece[], offset: number): Required<FilePlace> {
  let index = 0;
  while (index < pieces.length - 1 && offset >= pieces[index].text.length) {
    offset -= pieces[index++].text.length;
  }
  const { at, text, written } = pieces[index];
  const start = !written ? at.range[0] : written.start +
    (written.raw === text ? offset : rawSpanOf(written.raw, offset).start);
  const module = moduleOf(at);
  return { file: module.path, ...positionsIn(module.text)(start) };
}
