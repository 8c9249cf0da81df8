// Corrects a written type with the least change.
import type { RowCount } from "@safeql/core/internal/describe";
import { rowTuple } from "@safeql/core/internal/template";
import {
  applyEdits,
  type Edit,
  groupBy,
  type Span,
} from "@safeql/core/internal/text";
import {
  annotationMatches,
  ANY_ROOM,
  differingColumns,
  layOutType,
  narrowed,
  type Room,
  type Strictness,
  type TsType,
} from "@safeql/core/internal/types";
import {
  isInside,
  lookUp,
  type Node,
  spanOf,
  textOf,
} from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { annotationAs } from "../typing/annotation_type.ts";
import { tupleItem, writtenType } from "../typing/written_type.ts";
import { namesIn, withoutText } from "./code_text.ts";
import { type FileStyle, fileStyle, roomAt } from "./file_style.ts";
import { type Body, fieldName, membersOfBody } from "./member_list.ts";
import { ownDeclaration } from "./own_declaration.ts";
import { reviseFields } from "./revise_fields.ts";
import { reviseUnion } from "./revise_union.ts";
import type { Reviser } from "./reviser.ts";
import {
  alternativeNodes,
  elementNode,
  hasOperator,
  isNullish,
  unwrappedType,
} from "./type_syntax.ts";

/** The words of a type that has no name of the user's in it. */
const PLAIN =
  /^(?:string|number|bigint|boolean|null|undefined|any|unknown|void|never|object|true|false|readonly|Readonly|Array|ReadonlyArray|Record|Date|Buffer|Uint8Array|ArrayBuffer)$/;

export class TypeReviser implements Reviser {
  /** The changes to declarations that only this annotation uses. */
  readonly declarations: Map<Node, Edit> = new Map();
  /** The named types that had to give way to what was inferred. */
  readonly replaced: Set<string> = new Set();
  /** The fields that were taken out, as they were written. */
  readonly removed: Set<Node> = new Set();
  /** The inferred types that were written out. */
  readonly written: TsType[] = [];
  readonly style: FileStyle;

  constructor(readonly workspace: Workspace, readonly mode: Strictness) {
    this.style = fileStyle(workspace);
  }

  /** With `rows`, the type is a list of that many rows, which a tuple may describe. */
  revise(node: Node, type: TsType, room: Room, rows?: RowCount): string {
    if (rows && rowTuple(writtenType(node, this.workspace))) {
      return this.#rowTuple(node, type, room, rows);
    }
    return this.matches(node, type)
      ? textOf(node)
      : reviseUnion(node, type, room, this);
  }

  write(type: TsType, room: Room): string {
    this.written.push(type);
    return layOutType(type, room, this.style);
  }

  matches(node: Node, type: TsType, mode: Strictness = this.mode): boolean {
    const annotated = annotationAs(node, type, mode, this.workspace);
    return annotationMatches(type, annotated, mode);
  }

  #within(node: Node, inner: Node, type: TsType, room: Room): string {
    const around = textOf(node).length - textOf(inner).length;
    const text = this.revise(inner, type, narrowed(room, around));
    return this.#edited(node, [{ ...spanOf(inner), text }]);
  }

  #edited(node: Node, edits: Edit[]): string {
    const [start, end] = node.range;
    const { text } = this.workspace.file;
    return applyEdits(text.slice(0, end), edits).slice(start);
  }

  replace(node: Node, type: TsType, room: Room): string {
    const code = withoutText(textOf(node)).replace(/[\w$]+\s*\??\s*:/g, "");
    const names = namesIn(code).filter((it) => !PLAIN.test(it));
    // In `Pick<User, …>` it is `User` that needs correcting.
    const name = names.find((it) => lookUp(node, it, "type").length > 0) ??
      names[0];
    if (name) this.replaced.add(name);
    return this.write(type, room);
  }

  reviseAlternative(node: Node, type: TsType, room: Room): string {
    const inner = unwrappedType(node);
    if (inner) {
      // Only a list can be `readonly`.
      return node.type === "TSTypeOperator" && type.kind !== "array" &&
          type.kind !== "tuple"
        ? this.revise(inner, type, room)
        : this.#within(node, inner, type, room);
    }
    const declaration = ownDeclaration(node);
    if (declaration?.type === "TSTypeAliasDeclaration") {
      return this.#declared(node, declaration.typeAnnotation, type);
    }
    const element = elementNode(node);
    if (type.kind === "array") {
      if (element && node.type !== "TSArrayType") {
        return this.#within(node, element, type.element, room);
      }
      // With no element, the brackets were forgotten.
      if (element || this.#isObject(node, type.element)) {
        const text = this.revise(
          element ?? node,
          type.element,
          narrowed(room, 2),
        );
        const end = /^\s/.test(text) ? this.style.lineEnd + room.indent : "";
        return hasOperator(text) ? `(${text}${end})[]` : `${text}[]`;
      }
    } else if (type.kind === "object") {
      const row = node.type === "TSTupleType" && node.elementTypes.length === 1
        ? tupleItem(node.elementTypes[0]).type
        : element;
      if (row && this.#isObject(row, type)) return this.revise(row, type, room);
      const revised = this.#object(node, type, room);
      if (revised !== undefined) return revised;
    } else if (type.kind === "tuple" && node.type === "TSTupleType") {
      const items = node.elementTypes.map((it) => tupleItem(it).type);
      if (items.length === type.elements.length) {
        return this.#edited(
          node,
          items.map((it, at) => ({
            ...spanOf(it),
            text: this.revise(it, type.elements[at], ANY_ROOM),
          })),
        );
      }
    }
    return this.replace(node, type, room);
  }

  #isObject(node: Node, type: TsType): boolean {
    return type.kind === "object" &&
      annotationAs(node, type, this.mode, this.workspace).kind === "object";
  }

  #declared(name: Node, value: Node, type: TsType, rows?: RowCount): string {
    const span = spanOf(value);
    const text = this.revise(value, type, roomAt(span, this.workspace), rows);
    this.declarations.set(value, placed(span, text, this.workspace.file.text));
    return textOf(name);
  }

  /** There is no answer if a wrong field is declared where it may not be changed. */
  #object(node: Node, type: TsType, room: Room): string | undefined {
    const annotated = annotationAs(node, type, this.mode, this.workspace);
    if (annotated.kind !== "object" || type.kind !== "object") return undefined;
    // Columns may be left out, but not all of them.
    const hasColumn = annotated.fields.some(({ name }) =>
      type.fields.some((it) => it.name === name)
    );
    const differences = differingColumns(
      type,
      annotated,
      hasColumn ? this.mode : "exact",
    );
    const bodies = this.#bodiesOf(node);
    const byBody = groupBy(
      differences,
      ({ name, annotated }) =>
        annotated
          ? bodies.find((it) => membersOfBody(it).map(fieldName).includes(name))
          : bodies.at(-1),
    );
    if (byBody.has(undefined)) return undefined;
    const edits = [...byBody].flatMap(([body, own]) => {
      const span = spanOf(body!);
      const isOnLine = isInside(body!, node) && !textOf(node).includes("\n");
      const place = body === node || isOnLine
        ? narrowed(room, textOf(node).length - textOf(body!).length)
        : roomAt(span, this.workspace);
      const edit = {
        ...span,
        text: reviseFields(body!, own, type.fields, place, this),
      };
      if (isInside(body!, node)) return edit;
      this.declarations.set(body!, edit);
      return [];
    });
    return this.#edited(node, edits);
  }

  /** The lists of fields that make up a type, and that may be changed. */
  #bodiesOf(node: Node): Body[] {
    if (node.type === "TSTypeLiteral") return [node];
    if (node.type === "TSIntersectionType") {
      return node.types.flatMap((it) => this.#bodiesOf(it));
    }
    const declaration = ownDeclaration(node);
    if (!declaration) return [];
    return declaration.type === "TSInterfaceDeclaration"
      ? [declaration.body]
      : this.#bodiesOf(declaration.typeAnnotation);
  }

  #rowTuple(node: Node, type: TsType, room: Room, rows: RowCount): string {
    const declaration = ownDeclaration(node);
    if (declaration?.type === "TSTypeAliasDeclaration") {
      return this.#declared(node, declaration.typeAnnotation, type, rows);
    }
    const items = alternativeNodes(node).map((it) => unwrappedType(it) ?? it)
      .flatMap((it) => it.type === "TSTupleType" ? it.elementTypes : [])
      .map((it) => tupleItem(it).type)
      .flatMap(alternativeNodes)
      .filter((it) => !isNullish(it));
    if (type.kind !== "array" || items.length === 0) {
      return this.replace(node, type, room);
    }
    const revised = (item: Node): string =>
      this.revise(item, type.element, narrowed(room, 3));
    const isAllowed = this.mode === "compatible" ||
      rowTuple(writtenType(node, this.workspace))!.allows(rows);
    if (isAllowed) {
      return this.#edited(
        node,
        items.map((it) => ({ ...spanOf(it), text: revised(it) })),
      );
    }
    const row = revised(items[0]);
    const operand = hasOperator(row) ? `(${row})` : row;
    return rows === "many"
      ? `${operand}[]`
      : rows === "one"
      ? `[${row}]`
      : `[${operand}?]`;
  }
}

/** An edit that leaves no space at the end of a line, nor an empty line, where its text begins with a line end. */
export function placed(
  { start, end }: Span,
  text: string,
  source: string,
): Edit {
  const space = /^\s/.test(text)
    ? /\s*$/.exec(source.slice(Math.max(0, start - 200), start))![0].length
    : 0;
  return { start: start - space, end, text };
}
