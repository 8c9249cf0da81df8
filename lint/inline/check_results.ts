import type {
  ColumnDescription,
  RowCount,
} from "@safeql/core/internal/describe";
import { transformRow } from "@safeql/core/internal/template";
import { mergeRows, type TsType, unionOf } from "@safeql/core/internal/types";
import { isJavaScript } from "@safeql/project/internal/syntax";
import type { Finding } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { Rows } from "./annotation_fault.ts";
import {
  checkAnnotation,
  compareAnnotation,
  missingAnnotation,
  transformOf,
} from "./check_annotation.ts";
import type { InlineQuery } from "./inline_query.ts";
import { pluginTypeCheck } from "./plugin_type_check.ts";
import type { CastHint } from "./rewrite_values.ts";
import { rowAnnotations } from "./row_annotations.ts";
import { keyOfColumn, rowType } from "./row_type.ts";

/** The results that one annotation must describe: of a query's variants, or of a wrapper's queries. */
export interface Results {
  query: InlineQuery;
  columns: ColumnDescription[][];
  /** Those of the statements that are sent only for unusual values. */
  rare: ColumnDescription[][];
  rowCounts: RowCount[];
  representative: boolean;
  /** For the values that come back as text, since nothing says what they are. */
  untyped?: CastHint;
}

/** What is wrong, or missing, in what the code says of a query's rows. */
export function checkResults(
  results: Results,
  workspace: Workspace,
): Finding[] {
  const { query, columns, untyped } = results;
  const match = query.claim?.match;
  const nullReasons = new Map(
    columns.flat().flatMap(({ name, nullReason }) =>
      nullReason ? [[keyOfColumn(query, name), nullReason]] : []
    ),
  );
  if (match?.typeCheck) {
    const [row] = acceptedRows(results);
    return [pluginTypeCheck(query, row, nullReasons, workspace) ?? []].flat();
  }
  const isExempt = query.target?.skipTypeAnnotations ||
    match?.skipTypeAnnotations || isJavaScript(workspace.file);
  if (isExempt) return [];
  const hasColumns = columns.some((list) => list.length > 0);
  const rows: Rows = {
    types: hasColumns ? acceptedRows(results) : [],
    count: rowCountOf(results),
    nullReasons,
    untrustedKeys: new Set(
      columns.flat()
        .filter(({ type, nullReason }) =>
          type.origins && nullReason?.includes("trustPrimaryKeys")
        )
        .map(({ name }) => keyOfColumn(query, name)),
    ),
  };
  // A plugin that does not say how its calls take a row's type has them annotated as tags are.
  const isRead = query.node.type === "CallExpression" &&
    (!match || match.shape);
  const findings = isRead
    ? checkCall(query, rows, workspace)
    : [checkAnnotation(query, rows, workspace) ?? []].flat();
  return findings.map((finding) =>
    !untyped || finding.messageId !== "incorrectTypeAnnotations" ? finding : {
      ...finding,
      message:
        `${finding.message}. Hint: Postgres answers with text, since ${untyped.words}`,
      suggestion: untyped.suggestion ?? finding.suggestion,
    }
  );
}

/** What holds of every variant. */
function rowCountOf({ rowCounts, representative }: Results): RowCount {
  if (!representative || rowCounts.includes("many")) return "many";
  return rowCounts.every((it) => it === "one") ? "one" : "at most one";
}

/** The row types that are right. A fix writes the first. */
function acceptedRows(
  { query, columns, rare, representative }: Results,
): TsType[] {
  const rows = columns.map((list) => rowType(query, list));
  const accepted = [mergeRows(rows), ...rows.length > 1 ? [unionOf(rows)] : []];
  if (rare.length > 0) {
    accepted.unshift(
      mergeRows([...rows, ...rare.map((list) => rowType(query, list))]),
    );
  }
  if (!representative) {
    // Some combination that was not checked may drop a condition that rules out null.
    accepted.unshift(mergeRows([...columns, ...rare].map((list) =>
      rowType(
        query,
        list.map((c) => ({ ...c, type: { ...c.type, nullable: true } })),
      )
    )));
  }
  return accepted;
}

function checkCall(
  query: InlineQuery,
  rows: Rows,
  workspace: Workspace,
): Finding[] {
  const { written, missing } = rowAnnotations(query, workspace);
  const own = transformOf(query);
  const wrong = written.flatMap(({ node, isList, isArgument }) => {
    const transform = (isArgument && own) || (isList ? "{type}[]" : undefined);
    return compareAnnotation(query, { node, transform }, rows, workspace) ?? [];
  });
  if (rows.types.length === 0) return wrong;
  const expected = transformRow(rows.types[0], own);
  return [
    ...wrong,
    ...missing.map(({ at, slot }) =>
      missingAnnotation(query, at, expected, slot, workspace)
    ),
  ];
}
