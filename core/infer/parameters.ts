import type { ParameterHint } from "../describe/mod.ts";
import type {
  Expression,
  Query,
  SourceId,
  Statement,
  Write,
  WriteAction,
} from "../relational/mod.ts";
import { NullFlows, type NullInput } from "./null_flow.ts";
import { type ColumnUse, ParameterColumns } from "./parameter_columns.ts";
import {
  parametersBehind,
  type ParameterSource,
  withoutConversions,
} from "./parameter_sources.ts";
import { type Node, nodesWithin } from "./walk.ts";

/** What a statement's use of a parameter says about it. */
export interface ParameterUse extends ColumnUse {
  /** The hint's, or else whether it may be written to a nullable column, is tested for null or is given to COALESCE. */
  nullable: boolean;
  /** The NOT NULL column, as `table.column`, to which a null in it would be written. */
  notNullColumn?: string;
  /** The same for a null element. */
  notNullElementsColumn?: string;
  /** The column that each of its elements meets. */
  elements?: ColumnUse;
}

interface Survey {
  queries: ReadonlyMap<SourceId, Query>;
  flows: NullFlows;
  /** The indexes of the parameters for which some use has a meaning for null. */
  allowed: Set<number>;
  /** Of those that the statement tests for null, and so may keep from being written as one. */
  tested: Set<number>;
  /** The nulls that may reach a column that should hold none, with its name if they surely fail there. */
  rejections: Map<NullInput, string | undefined>;
}

export function parameterUses(
  statement: Statement,
  hints: ParameterHint[],
): ParameterUse[] {
  const nodes = nodesWithin([statement.query, ...statement.others ?? []]);
  let length = hints.length;
  for (const node of nodes) {
    if (node.kind === "parameter") length = Math.max(length, node.index + 1);
  }
  if (length === 0) return [];
  const columns = new ParameterColumns(nodes);
  const survey: Survey = {
    queries: columns.queries,
    flows: new NullFlows(columns.queries, hints),
    allowed: new Set(),
    tested: new Set(),
    rejections: new Map(),
  };
  for (const node of nodes) noteNulls(node, survey);

  return Array.from({ length }, (_, index) => {
    const { allowed, rejections } = survey;
    const tested = survey.tested.has(index);
    const isRejected = !tested && rejections.has(`value ${index}`);
    const notNullColumn = !tested && rejections.get(`value ${index}`);
    const notNullElementsColumn = rejections.get(`elements ${index}`);
    const elements = columns.of(index, "elements");
    return {
      nullable: hints[index]?.nullable ?? (allowed.has(index) && !isRejected),
      ...notNullColumn && { notNullColumn },
      ...notNullElementsColumn && { notNullElementsColumn },
      ...columns.of(index, "value"),
      ...elements.column && { elements },
    };
  });
}

function noteNulls(node: Node, survey: Survey): void {
  switch (node.kind) {
    case "test":
      if (node.is === "true" || node.is === "false") return;
      for (const { index, conditional } of allowNull(node.operand, survey)) {
        if (!conditional) survey.tested.add(index);
      }
      return;
    case "coalesce":
      if (!node.unordered) allowNull(node, survey);
      return;
    case "write":
      for (const action of node.actions) noteAction(node, action, survey);
  }
}

/** Notes that the parameters behind an expression, but for conversions, may be null, and returns them. */
function allowNull(expression: Expression, survey: Survey): ParameterSource[] {
  const sources = parametersBehind(
    expression,
    survey.queries,
    withoutConversions,
  )
    .filter(({ part }) => part === "value");
  for (const { index } of sources) survey.allowed.add(index);
  return sources;
}

function noteAction(write: Write, action: WriteAction, survey: Survey): void {
  const { table, from, where } = write;
  for (const { column, value } of action.assignments) {
    const { name, type, onNull = type.nullable ? "kept" : "rejected" } =
      table.columns[column];
    if (onNull === "unknown") continue;
    if (onNull === "kept" || onNull === "replaced") {
      allowNull(value, survey);
      continue;
    }
    const flow = survey.flows.into(value, from, [where, action.condition]);
    for (const [input, sure] of flow) {
      const fails = sure && onNull === "rejected";
      survey.rejections.set(
        input,
        survey.rejections.get(input) ??
          (fails ? `${table.name}.${name}` : undefined),
      );
    }
  }
}
