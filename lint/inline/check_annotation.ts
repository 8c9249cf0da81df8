import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  annotatedType,
  elementType,
  type ExpectedAnnotation,
  isKeyword,
  type StaticType,
  transformRow,
} from "@safeql/core/internal/template";
import type { Target } from "@safeql/core/internal/config";
import type { Edit } from "@safeql/core/internal/text";
import {
  annotationMatches,
  type ColumnDifference,
  differingColumns,
  printType,
  type TsField,
  type TsType,
} from "@safeql/core/internal/types";
import {
  type Node,
  spanOf,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import type { Finding } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { writtenType } from "../typing/written_type.ts";
import { calleeOf, type InlineQuery } from "./inline_query.ts";

/** What may lie between a callee and its arguments. */
const BEFORE_ARGUMENTS = /(?:\s|\)|\?\.|\/\/.*|\/\*[^]*?\*\/)*/y;

/**
 * What is wrong with a tag's or a wrapper's annotation, if anything. Any of `rows` is right, and a fix
 * writes the first. There are none when the statement has no result columns.
 */
export function checkAnnotation(
  query: InlineQuery,
  rows: TsType[],
  workspace: Workspace,
): Finding | undefined {
  const { holder } = query;
  const expected = rows.map((row) => transformRow(row, transformOf(query)));
  const text = expected[0]?.text;

  const written = typeArgumentsOf(holder);
  if (!written) {
    if (text === undefined) return undefined;
    const at = insertionPoint(holder, workspace.file.text);
    const edit = { start: at, end: at, text: `<${text}>` };
    return missingAnnotation(query, calleeOf(holder), text, edit);
  }
  const [annotation, extra] = written.params;
  if (!annotation || extra) {
    return report(
      query,
      written,
      "invalidTypeAnnotations",
      "Query has invalid type annotation: it takes one type argument" +
        (text === undefined ? " at most." : `, ${text}`),
    );
  }
  const removal = { ...spanOf(written), text: "" };
  return compareAnnotation(query, annotation, expected, workspace, removal);
}

export function transformOf(
  { target, claim }: InlineQuery,
): Target["transform"] {
  return target?.transform ?? claim?.match.transform;
}

export function missingAnnotation(
  query: InlineQuery,
  at: Node,
  text: string,
  edit?: Edit,
): Finding {
  const message = `Query is missing type annotation: ${text}`;
  return report(query, at, "missingTypeAnnotations", message, edit);
}

function report(
  { connection }: InlineQuery,
  node: Node,
  messageId: string,
  message: string,
  edit?: Edit,
): Finding {
  const offer = connection.enforceType === "fix" ? "fix" : "suggestion";
  return { ...spanOf(node), messageId, message, ...edit && { [offer]: edit } };
}

/** What is wrong with a written type, unless it is one of those `expected`. `removal` takes it away. */
export function compareAnnotation(
  query: InlineQuery,
  annotation: Node,
  expected: ExpectedAnnotation[],
  workspace: Workspace,
  removal?: Edit,
): Finding | undefined {
  const { connection } = query;
  const text = expected[0]?.text;
  if (text === undefined) {
    if (claimsNoColumns(writtenType(annotation, workspace))) return undefined;
    return report(
      query,
      annotation,
      "incorrectTypeAnnotations",
      "Query has incorrect type annotation: the statement returns no " +
        "columns. Remove the annotation, or add RETURNING.",
      removal,
    );
  }

  if (textOf(annotation) === text) return undefined;
  let differences: ColumnDifference[] = [];
  for (const candidate of expected.toReversed()) {
    const inner = insideGenerics(annotation, candidate);
    if (!inner) continue;
    const type: StaticType = {
      kind: "alias",
      name: textOf(inner),
      target: () => writtenType(inner, workspace),
    };
    const annotated = annotatedType(type, candidate.type);
    const sides = [candidate.type, annotated, connection.annotations] as const;
    if (annotationMatches(...sides)) return undefined;
    differences = differingColumns(...sides);
  }
  const columns = differences.map(explain).join("; ");
  const finding = report(
    query,
    annotation,
    "incorrectTypeAnnotations",
    `Query has incorrect type annotation${columns && `: ${columns}`}. ` +
      `Expected: ${text}`,
    { ...spanOf(annotation), text },
  );
  return { ...finding, subjects: differences.map(({ name }) => name) };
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

function explain({ name, inferred, annotated }: ColumnDifference): string {
  const show = ({ type, optional }: TsField): string =>
    (optional ? "optional " : "") + printType(type);
  if (!inferred) return `the query has no column "${name}"`;
  if (!annotated) return `column "${name}" is missing`;
  return `column "${name}" is ${show(inferred)}, not ${show(annotated)}`;
}
