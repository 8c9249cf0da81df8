// The edits that write a missing annotation, or correct a wrong one.
import type { RowCount } from "@safeql/core/internal/describe";
import type { ExpectedAnnotation } from "@safeql/core/internal/template";
import type { Edit, Span } from "@safeql/core/internal/text";
import {
  bracketed,
  fitsIn,
  layOutType,
  narrowed,
  printInQuotes,
  type Room,
  roomWithin,
  type Strictness,
} from "@safeql/core/internal/types";
import { type Node, spanOf, textOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { fileStyle, roomAt } from "./file_style.ts";
import { leavesNameUnused, upsetsIgnore } from "./lint_hazards.ts";
import { placed, TypeReviser } from "./revise_type.ts";
import { importsFor } from "./type_imports.ts";

export interface AnnotationFix {
  edits: Edit[];
  /** It could lose something that the user meant, so it is only suggested. */
  isRisky: boolean;
  /** The named types that it swaps for literals. */
  replaced?: string[];
}

/** Where a missing annotation goes: in `list`, type arguments that have `{type}` for it, at an offset. */
export interface Slot {
  at: number;
  list: string[];
  /** It follows other type arguments, and so needs no brackets. */
  isAdded?: true;
}

export function writeAnnotation(
  { at, list, isAdded }: Slot,
  expected: ExpectedAnnotation,
  near: Node,
  workspace: Workspace,
): AnnotationFix {
  const style = fileStyle(workspace);
  const span = { start: at, end: at };
  const room = narrowed(roomAt(span, workspace), 2);
  const fill = (row: string): string[] =>
    list.map((it) => it.replace("{type}", () => expected.around(row)));
  const laidOut = (place: Room): string[] =>
    fill(
      layOutType(
        expected.row,
        narrowed(place, expected.around("").length),
        style,
      ).trimStart(),
    );

  const line = fill(printInQuotes(expected.row, style.quote)).join(", ");
  const enclosed = (text: string): string =>
    isAdded ? `, ${text}` : `<${text}>`;
  // Formatters let only a lone object share its lines with the brackets around it.
  const hugs = isAdded ||
    (fill("").join() === "" && expected.row.kind === "object");
  const text = fitsIn(line, room, style)
    ? enclosed(line)
    : hugs
    ? enclosed(laidOut({ ...room, taken: Infinity }).join(", "))
    : bracketed(
      ["<", ">"],
      laidOut(roomWithin(room, style)).map((it, at) =>
        at < list.length - 1 ? `${it},` : it
      ),
      room,
      style,
    );
  const imports = importsFor([expected.row], near, workspace);
  const edit = { ...span, text };
  return {
    edits: [...imports ?? [], edit],
    isRisky: !imports || upsetsIgnore(edit, workspace.file.text),
  };
}

/** `inner` is the annotation inside the generic types that it should have around it, if it has them. */
export function correctAnnotation(
  annotation: Node,
  inner: Node | undefined,
  { type, generics }: ExpectedAnnotation,
  { mode, rows }: { mode: Strictness; rows?: RowCount },
  workspace: Workspace,
): AnnotationFix {
  const { text: source } = workspace.file;
  const reviser = new TypeReviser(workspace, mode);
  const node = inner ?? annotation;
  const span = spanOf(node);
  const revise = (room: Room): string => {
    const text = reviser.revise(node, type, room, rows);
    return inner
      ? text
      : generics.reduceRight((text, name) => `${name}<${text}>`, text);
  };
  const room = roomAt(span, workspace);
  let text = revise(room);
  // Formatters let only a lone object share its lines with the brackets around it.
  const isTight = source[span.start - 1] + source[span.end] === "<>";
  if (
    isTight && node.type !== "TSTypeLiteral" && text.includes("\n") &&
    !textOf(node).includes("\n")
  ) {
    const line = revise(roomWithin(room, reviser.style));
    text = bracketed(["", ""], [line.trimStart()], room, reviser.style);
  }
  const imports = importsFor(reviser.written, node, workspace);
  const edits = [
    ...imports ?? [],
    ...reviser.declarations.values(),
    placed(span, text, source),
  ];
  return {
    edits: edits.filter((it) => it.text !== source.slice(it.start, it.end)),
    isRisky: !imports || reviser.replaced.size > 0 ||
      upsetsIgnore({ ...span, text }, source) ||
      leavesNameUnused([...reviser.removed], source),
    replaced: [...reviser.replaced],
  };
}

/** Takes away the annotation of a statement that returns nothing. */
export function removeAnnotation(
  annotation: Node,
  span: Span,
  workspace: Workspace,
): AnnotationFix {
  return {
    edits: [{ ...span, text: "" }],
    isRisky: leavesNameUnused([annotation], workspace.file.text),
  };
}
