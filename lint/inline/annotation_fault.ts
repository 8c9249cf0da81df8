// Compares a written type with a query's rows, and puts what differs into words.
import type { RowCount } from "@safeql/core/internal/describe";
import {
  type ExpectedAnnotation,
  rowTuple,
} from "@safeql/core/internal/template";
import {
  annotationMatches,
  type ColumnDifference,
  differingColumns,
  isAbsent,
  membersOf,
  presentMembers,
  printType,
  type Strictness,
  type TsField,
  type TsType,
  unionOf,
} from "@safeql/core/internal/types";
import { type Node, textOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { annotationAs } from "../typing/annotation_type.ts";
import { writtenType } from "../typing/written_type.ts";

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

export interface AnnotationFault {
  /** In words. It is empty where what is wrong is around the row. */
  causes: string;
  /** What a baseline knows it by. A column that gets worse has one more. */
  subjects: string[];
  /** The setting that would accept it. */
  remedy?: string;
}

/** Why a tuple does not do for the rows. */
const ROW_COUNTS: Partial<Record<RowCount, string>> = {
  "one": "the statement returns exactly one row",
  "at most one": "the statement returns one row or none, as [Row?] says",
  "many": "the statement may return any number of rows",
};

/** What is wrong with an annotation, unless it is one of those `expected`. */
export function annotationFault(
  node: Node,
  expected: ExpectedAnnotation[],
  rows: Rows,
  mode: Strictness,
  workspace: Workspace,
): AnnotationFault | undefined {
  const differenceAs = (mode: Strictness): Difference | undefined => {
    const all = expected.map((it) =>
      differenceOf(node, it, rows.count, mode, workspace)
    );
    return all.includes(undefined) ? undefined : all[0];
  };
  const difference = differenceAs(mode);
  if (!difference) return undefined;
  const { columns, isMiscounted } = difference;
  const isOnlyKeys = !isMiscounted && columns.length > 0 &&
    columns.every((it) =>
      rows.untrustedKeys.has(it.name) && lacksOnlyNull(it, mode)
    );
  const isCompatible = mode !== "compatible" && !differenceAs("compatible");
  return {
    causes: [
      ...isMiscounted ? [ROW_COUNTS[rows.count]] : [],
      ...columns.map((it) => explain(it, rows.nullReasons)),
    ].join("; "),
    subjects: columns.flatMap(subjectsOf),
    ...isOnlyKeys && { remedy: "trustPrimaryKeys: true" },
    ...isCompatible && { remedy: 'annotations: "compatible"' },
  };
}

interface Difference {
  columns: ColumnDifference[];
  /** It is a tuple, and the statement may return another number of rows. */
  isMiscounted?: boolean;
}

function differenceOf(
  annotation: Node,
  expected: ExpectedAnnotation,
  count: RowCount,
  mode: Strictness,
  workspace: Workspace,
): Difference | undefined {
  const node = insideGenerics(annotation, expected);
  if (!node) return { columns: [] };
  const { type } = expected;
  const tuple = isList(expected) && rowTuple(writtenType(node, workspace));
  const annotated = annotationAs(
    tuple ? tuple.list : node,
    type,
    mode,
    workspace,
  );
  const isMiscounted = tuple && mode !== "compatible" && !tuple.allows(count);
  if (!isMiscounted && annotationMatches(type, annotated, mode)) {
    return undefined;
  }
  return { columns: differingColumns(type, annotated, mode), isMiscounted };
}

function subjectsOf(difference: ColumnDifference): string[] {
  const { name, inferred, annotated } = difference;
  if (!annotated) return [name];
  if (!inferred) return [name, `${name} absent`];
  const isOtherType = !lacksOnlyNull(
    { ...difference, annotated: { name, type: annotated.type } },
    "compatible",
  );
  return [
    name,
    ...isOtherType ? [`${name} type`] : [],
    ...isNullable(inferred) && !isNullable(annotated) ? [`${name} null`] : [],
  ];
}

function isNullable({ type }: TsField): boolean {
  return membersOf(type).some(isAbsent);
}

function lacksOnlyNull(
  { inferred, annotated }: ColumnDifference,
  mode: Strictness,
): boolean {
  return !!inferred && !!annotated && !annotated.optional && annotationMatches(
    unionOf(presentMembers(inferred.type)),
    annotated.type,
    mode,
  );
}

/** Whether it is an array of the rows. */
export function isList({ type, row }: ExpectedAnnotation): boolean {
  return type.kind === "array" && type.element === row;
}

/** The annotation inside the generic types that should be around it, if it has them. */
export function insideGenerics(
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

function explain(
  { name, inferred, annotated }: ColumnDifference,
  nullReasons: Rows["nullReasons"],
): string {
  const show = ({ type, optional }: TsField): string =>
    (optional ? "optional " : "") + printType(type);
  if (!inferred) return `the query has no column "${name}"`;
  if (!annotated) return `column "${name}" is missing`;
  const reason = !isNullable(annotated) && nullReasons.get(name);
  return `column "${name}" is ${show(inferred)}, not ${show(annotated)}` +
    (reason && isNullable(inferred) ? ` (null because ${reason})` : "");
}
