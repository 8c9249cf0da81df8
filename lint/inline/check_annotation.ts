import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  elementType,
  type ExpectedAnnotation,
  isKeyword,
  type StaticType,
  transformRow,
} from "@safeql/core/internal/template";
import type { Target } from "@safeql/core/internal/config";
import type { Span } from "@safeql/core/internal/text";
import {
  type Node,
  spanOf,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import {
  type AnnotationFix,
  correctAnnotation,
  removeAnnotation,
  type Slot,
  writeAnnotation,
} from "../fix/annotation_fix.ts";
import type { Finding } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { writtenType } from "../typing/written_type.ts";
import {
  annotationFault,
  insideGenerics,
  isList,
  type Rows,
} from "./annotation_fault.ts";
import {
  calleeOf,
  type InlineQuery,
  requiresAnnotation,
} from "./inline_query.ts";

/** What may lie between a callee and its arguments. */
const BEFORE_ARGUMENTS = /(?:\s|\)|\?\.|\/\/.*|\/\*[^]*?\*\/)*/y;

/** What is wrong with a tag's or a wrapper's annotation, if anything. */
export function checkAnnotation(
  query: InlineQuery,
  rows: Rows,
  workspace: Workspace,
): Finding | undefined {
  const { holder } = query;
  const transform = transformOf(query);
  const written = typeArgumentsOf(holder);
  if (written?.params.length === 1) {
    const [node] = written.params;
    const claim = { node, transform, removable: spanOf(written) };
    return compareAnnotation(query, claim, rows, workspace);
  }

  const expected = rows.types[0] && transformRow(rows.types[0], transform);
  if (!written) {
    const at = insertionPoint(holder, workspace.file.text);
    const slot = { at, list: ["{type}"] };
    return expected &&
      missingAnnotation(query, calleeOf(holder), expected, slot, workspace);
  }
  return report(
    query,
    written,
    "invalidTypeAnnotations",
    "Query has invalid type annotation: it takes one type argument" +
      (expected ? `, ${expected.text}` : " at most."),
  );
}

export function transformOf(
  { target, claim }: InlineQuery,
): Target["transform"] {
  return target?.transform ?? claim?.match.transform;
}

export function missingAnnotation(
  query: InlineQuery,
  at: Node,
  expected: ExpectedAnnotation,
  slot: Slot | undefined,
  workspace: Workspace,
): Finding {
  const message = `Query is missing type annotation: ${expected.text}`;
  // One that is not required is only listed.
  const fix = slot && requiresAnnotation(query)
    ? writeAnnotation(slot, expected, at, workspace)
    : undefined;
  return {
    ...report(query, at, "missingTypeAnnotations", message, fix),
    ...query.target?.requireTypeAnnotations === undefined &&
      { remedy: "requireTypeAnnotations: false" },
  };
}

function report(
  { connection }: InlineQuery,
  node: Node,
  messageId: string,
  message: string,
  fix?: AnnotationFix,
): Finding {
  const isApplied = connection.enforceType === "fix" && !fix?.isRisky;
  return {
    ...spanOf(node),
    messageId,
    message,
    ...fix?.edits.length && { [isApplied ? "fix" : "suggestion"]: fix.edits },
  };
}

/** A type that is written for a query's rows. */
export interface Claim {
  node: Node;
  /** What should be around the row. */
  transform: Target["transform"];
  /** What to delete, to take it away. */
  removable?: Span;
}

/** What is wrong with a written type, if anything. */
export function compareAnnotation(
  query: InlineQuery,
  { node, transform, removable }: Claim,
  rows: Rows,
  workspace: Workspace,
): Finding | undefined {
  const expected = rows.types.map((row) => transformRow(row, transform));
  const [first] = expected;
  if (!first) {
    if (claimsNoColumns(writtenType(node, workspace))) return undefined;
    return report(
      query,
      node,
      "incorrectTypeAnnotations",
      "Query has incorrect type annotation: the statement returns no " +
        "columns. Remove the annotation, or add RETURNING.",
      removable && removeAnnotation(node, removable, workspace),
    );
  }
  if (textOf(node) === first.text) return undefined;

  const mode = query.connection.annotations;
  const fault = annotationFault(node, expected, rows, mode, workspace);
  if (!fault) return undefined;
  const { causes, subjects, remedy } = fault;
  const fix = correctAnnotation(
    node,
    insideGenerics(node, first),
    first,
    { mode, rows: isList(first) ? rows.count : undefined },
    workspace,
  );
  const [named] = fix.replaced ?? [];
  const message =
    `Query has incorrect type annotation${causes && `: ${causes}`}. ` +
    (named ? `A fix would replace ${named}, so it is only suggested. ` : "") +
    `Expected: ${first.text}`;
  return {
    ...report(query, node, "incorrectTypeAnnotations", message, fix),
    subjects,
    ...remedy && { remedy },
  };
}

/** A tag that is a call may carry the annotation itself. */
function typeArgumentsOf(
  holder: InlineQuery["holder"],
): TSESTree.TSTypeParameterInstantiation | undefined {
  if (holder.typeArguments || holder.type === "CallExpression") {
    return holder.typeArguments ?? undefined;
  }
  const tag = unwrap(holder.tag);
  return tag.type === "CallExpression" && tag.typeArguments || undefined;
}

/** Where a tag's or a call's type arguments go. */
export function insertionPoint(
  holder: InlineQuery["holder"],
  text: string,
): number {
  if (holder.type !== "CallExpression") return holder.quasi.range[0];
  BEFORE_ARGUMENTS.lastIndex = holder.callee.range[1];
  BEFORE_ARGUMENTS.test(text);
  return BEFORE_ARGUMENTS.lastIndex;
}

function claimsNoColumns(type: StaticType, inList = false): boolean {
  return alternatives(type).every((member) => {
    const element = inList ? undefined : elementType(member);
    if (element) return claimsNoColumns(element, true);
    if (member.kind === "object") return member.fields().size === 0;
    return member.kind === "unresolved" || member.kind === "dictionary" ||
      isKeyword(member, "void", "null", "undefined", "unknown", "any");
  });
}
