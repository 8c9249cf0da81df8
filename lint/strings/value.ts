import {
  alternatives,
  isKeyword,
  type LazyType,
  type Place,
  type StaticType,
  type TextPart,
  type UnknownPart,
} from "@safeql/core/internal/template";
import type { Node } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import type { Path } from "./path.ts";

/** What is known of a JavaScript value, on one path through the code. */
export type Value = Text | Constant | List | Fields | Opaque;

export type Piece = TextPart | UnknownPart;

export interface Text {
  kind: "text";
  pieces: Piece[];
}

export type Primitive = string | number | boolean | null | undefined;

export interface Constant {
  kind: "constant";
  value: Exclude<Primitive, string>;
}

export interface List {
  kind: "list";
  items: Item[];
  /** From this index on, the items only stand for any number of their kind. */
  openFrom?: number;
  /** The key of the opaque list that it is as long as. */
  sameLengthAs?: string;
}

export interface Fields {
  kind: "object";
  fields: Map<string, Item>;
  /** It may have other fields. */
  isOpen?: true;
}

/** A value that only the running code knows. */
export interface Opaque {
  kind: "opaque";
  /** The same for every expression that has this value. */
  key: string;
  /** Each holds of it. The first is that of the nearest expression. */
  types: LazyType[];
  /** As for an `UnknownPart`. */
  is?: UnknownPart["is"];
  /** It follows from text that is known, in a way that is not, so a test of it may not go both ways. */
  isDerived?: true;
}

/** An argument, an element or a field. Its value is worked out only when it is wanted. */
export interface Item {
  /** Its expression or, if it has none, the one that made it. */
  node: Node;
  place: Place;
  type: LazyType;
  value(): Value;
}

export const UNDEFINED: Constant = { kind: "constant", value: undefined };

export function valueOf(value: Primitive, place: Place): Value {
  return typeof value === "string"
    ? { kind: "text", pieces: [{ kind: "text", sql: value, place }] }
    : { kind: "constant", value };
}

/** The string or other primitive that a value surely is. */
export function primitiveOf(value: Value): { value: Primitive } | undefined {
  if (value.kind === "constant") return value;
  if (value.kind !== "text") return undefined;
  const texts = value.pieces.filter((piece) => piece.kind === "text");
  return texts.length === value.pieces.length
    ? { value: texts.map(({ sql }) => sql).join("") }
    : undefined;
}

/** The values of a type that has only a few. */
export function literalsOf(type: StaticType): Primitive[] | undefined {
  const members = alternatives(type);
  const values = members.map((member) =>
    member.kind === "literal"
      ? [member.value]
      : isKeyword(member, "boolean")
      ? [false, true]
      : isKeyword(member, "null")
      ? [null]
      : isKeyword(member, "undefined") && [undefined]
  );
  return members.length > 0 && values.every((it) => it !== false)
    ? [...new Set((values as Primitive[][]).flat())].sort()
    : undefined;
}

/** What the code that is being followed can see. */
export interface Scope {
  /** The arguments of each function that has been entered. */
  entered: ReadonlyMap<Node, Item[]>;
  /** The calls that lead here, which tell one entry of a function from another. */
  id: string;
  /** The last expression on the way that is in the checked file. */
  via: Place;
}

/** What the parts of the evaluator ask of the whole. */
export interface Evaluation {
  readonly workspace: Workspace;
  readonly path: Path;
  value(node: Node, scope: Scope): Value;
  item(node: Node, scope: Scope): Item;
  /** A value that is not known, with the type of `node`. */
  opaque(node: Node, scope: Scope, is?: Opaque["is"]): Opaque;
  /** A value as text, where it is written at `place`. */
  pieces(value: Value, place: Place): Piece[];
  member(owner: Value, name: string, place: Place): Value;
  /** The result of a function, if its code can be followed. */
  call(callee: Node, args: Item[], scope: Scope): Value | undefined;
  place(node: Node, scope: Scope): Place;
}

/** A `Scope` holds the arguments here, so none are passed on when names are followed. */
export const NO_ARGUMENTS: Map<Node, Node> = new Map();
