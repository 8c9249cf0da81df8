import type { TSESTree } from "@typescript-eslint/types";
import type { RowCount } from "@safeql/core/internal/describe";
import {
  alternatives,
  annotatedType,
  elementType,
  type ExpectedAnnotation,
  isKeyword,
  rowTuple,
  type StaticType,
  transformRow,
} from "@safeql/core/internal/template";
import type { Target } from "@safeql/core/internal/config";
import type { Span } from "@safeql/core/internal/text";
import {
  annotationMatches,
  type ColumnDifference,
  differingColumns,
  isAbsent,
  membersOf,
  printType,
  type Strictness,
  type TsField,
  type TsType,
  unionOf,
} from "@safeql/core/internal/types";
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
import { annotationAs } from "../typing/annotation_type.ts";
import { writtenType } from "../typing/written_type.ts";
import {
  calleeOf,
  type InlineQuery,
  requiresAnnotation,
} from "./inline_query.ts";

/** What an annotation must describe. */
export interface Rows {
  /** Any of them is right, and a fix writes the first. There are none when the statement has no result columns. */
  types: TsType[];
  count: RowCount;
  /** Why each nullable field may be null. */
  nullReasons: ReadonlyMap<string, string>;
  /** The fields that are nullable only because SQLite lets a primary key hold null. */
  untrustedKeys: ReadonlySet<string>;
}

/** What may lie between a callee and its arguments. */
const BEFORE_ARGUMENTS = /(?:\s|\)|\?\.|\/\/.*|\/\*[^]*?\*\/)*/y;

/** Why a tuple does not do for the rows. */
const ROW_COUNTS: Partial<Record<RowCount, string>> = {
  "one": "the statement returns exactly one row",
  "at most one": "the statement returns one row or none, as [Row?] says",
  "many": "the statement may return any number of rows",
};

/** What is wrong with a tag's or a wrapper's annotation, if anything. */
export function checkAnnotation(
  query: InlineQuery,
  rows: Rows,
  workspace: Workspace,
): Finding | undefined {
  const { holder } = query;
  const transform = transformOf(query);
  const expected = rows.types[0] && transformRow(rows.types[0], transform);

  const written = typeArgumentsOf(holder);
  if (!written) {
    const at = insertionPoint(holder, workspace.file.text);
    const slot = { at, list: ["{type}"] };
    return expected &&
      missingAnnotation(query, calleeOf(holder), expected, slot, workspace);
  }
  const [annotation, extra] = written.params;
  if (!annotation || extra) {
    return report(
      query,
      written,
      "invalidTypeAnnotations",
      "Query has invalid type annotation: it takes one type argument" +
        (expected ? `, ${expected.text}` : " at most."),
    );
  }
  const claim = { node: annotation, transform, removable: spanOf(written) };
  return compareAnnotation(query, claim, rows, workspace);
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

  const faultsAs = (mode: Strictness): Faults | undefined => {
    const all = expected.map((it) =>
      faultsOf(node, it, rows.count, mode, workspace)
    );
    return all.includes(undefined) ? undefined : all[0];
  };
  const mode = query.connection.annotations;
  const faults = faultsAs(mode);
  if (!faults) return undefined;
  const fix = correctAnnotation(
    node,
    insideGenerics(node, first),
    first,
    { mode, rows: isList(first) ? rows.count : undefined },
    workspace,
  );
  const causes = [
    ...faults.isMiscounted ? [ROW_COUNTS[rows.count]] : [],
    ...faults.columns.map((it) => explain(it, rows.nullReasons)),
  ].join("; ");
  const isOnlyKeys = !faults.isMiscounted && faults.columns.length > 0 &&
    faults.columns.every((it) =>
      rows.untrustedKeys.has(it.name) && lacksOnlyNull(it, mode)
    );
  const remedy = isOnlyKeys
    ? "trustPrimaryKeys: true"
    : mode !== "compatible" && !faultsAs("compatible") &&
      'annotations: "compatible"';
  const [named] = fix.replaced ?? [];
  const message =
    `Query has incorrect type annotation${causes && `: ${causes}`}. ` +
    (named ? `A fix would replace ${named}, so it is only suggested. ` : "") +
    `Expected: ${first.text}`;
  return {
    ...report(query, node, "incorrectTypeAnnotations", message, fix),
    subjects: faults.columns.map(({ name }) => name),
    ...remedy && { remedy },
  };
}

interface Faults {
  /** It is empty where what is wrong is around the row. */
  columns: ColumnDifference[];
  /** It is a tuple, and the statement may return another number of rows. */
  isMiscounted?: boolean;
}

function faultsOf(
  annotation: Node,
  expected: ExpectedAnnotation,
  count: RowCount,
  mode: Strictness,
  workspace: Workspace,
): Faults | undefined {
  const node = insideGenerics(annotation, expected);
  if (!node) return { columns: [] };
  const { type } = expected;
  const tuple = isList(expected) && rowTuple(writtenType(node, workspace));
  const annotated = tuple
    ? annotatedType(tuple.list, type)
    : annotationAs(node, type, workspace);
  const isMiscounted = tuple && mode !== "compatible" && !tuple.allows(count);
  if (!isMiscounted && annotationMatches(type, annotated, mode)) {
    return undefined;
  }
  return { columns: differingColumns(type, annotated, mode), isMiscounted };
}

function lacksOnlyNull(
  { inferred, annotated }: ColumnDifference,
  mode: Strictness,
): boolean {
  return !!inferred && !!annotated && !annotated.optional && annotationMatches(
    unionOf(membersOf(inferred.type).filter((it) => !isAbsent(it))),
    annotated.type,
    mode,
  );
}

function isList({ type, row }: ExpectedAnnotation): boolean {
  return type.kind === "array" && type.element === row;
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

function insideGenerics(
  annotation: Node,
  { generics }: ExpectedAnnotation,
): Node | undefined {
  let node = annotation;
  for (const name of generics) {
    if (node.type !== "TSTypeReference" || textOf(node.typeName) !== name) {
      return undefined;
    }
    if (node.typeArguments?.params.length !== 1) return undefined;
    node = node.typeArguments.params[0];
  }
  return node;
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

function explain(
  { name, inferred, annotated }: ColumnDifference,
  nullReasons: Rows["nullReasons"],
): string {
  const show = ({ type, optional }: TsField): string =>
    (optional ? "optional " : "") + printType(type);
  if (!inferred) return `the query has no column "${name}"`;
  if (!annotated) return `column "${name}" is missing`;
  const isNullable = ({ type }: TsField): boolean =>
    membersOf(type).some(isAbsent);
  const reason = !isNullable(annotated) && nullReasons.get(name);
  return `column "${name}" is ${show(inferred)}, not ${show(annotated)}` +
    (reason && isNullable(inferred) ? ` (null because ${reason})` : "");
}
