import type { ParameterHint, ValueType } from "../describe/mod.ts";
import type {
  Expression,
  Query,
  SourceId,
  Statement,
  Table,
  Write,
  WriteAction,
} from "../relational/mod.ts";
import { NullFlows, type NullInput } from "./null_flow.ts";
import { storedTypes } from "./tables.ts";
import { type Node, nodesWithin, suppliersOf, withoutLabels } from "./walk.ts";

/** What a statement's use of a parameter says about it. */
export interface ParameterUse {
  /** The hint's, or else whether it is written to a nullable column, tested for null or given to COALESCE. */
  nullable: boolean;
  /** The NOT NULL column, as `table.column`, to which a null in it would be written. */
  notNullColumn?: string;
  /** The same for a null element. */
  notNullElementsColumn?: string;
  /** The table column that it is written to or, failing that, compared with. */
  column?: ValueType;
  written?: true;
}

interface Evidence extends Pick<ParameterUse, "column" | "written"> {
  allowsNull?: boolean;
  /** The statement tests it for null, and so may keep a null from being written. */
  tested?: boolean;
}

interface Survey {
  evidence: Evidence[];
  tables: Map<SourceId, Table>;
  queries: Map<SourceId, Query>;
  flows: NullFlows;
  /** The nulls that may reach a NOT NULL column, with its name if they surely do. */
  rejections: Map<NullInput, string | undefined>;
}

export function parameterUses(
  statement: Statement,
  hints: ParameterHint[],
): ParameterUse[] {
  const nodes = nodesWithin([statement.query, ...statement.others ?? []]);
  const queries = new Map<SourceId, Query>();
  const survey: Survey = {
    evidence: hints.map(() => ({})),
    tables: new Map(),
    queries,
    flows: new NullFlows(queries, hints),
    rejections: new Map(),
  };
  for (const node of nodes) {
    if (node.kind === "parameter") survey.evidence[node.index] ??= {};
    else if (node.kind === "table") survey.tables.set(node.id, node.table);
    else if (node.kind === "write") survey.tables.set(node.target, node.table);
    else if (node.kind === "query") survey.queries.set(node.id, node.query);
    else if (node.kind === "cte" && !node.cte.recursive) {
      survey.queries.set(node.id, node.cte.query);
    }
  }
  if (survey.evidence.length === 0) return [];
  for (const node of nodes) noteUses(node, survey);

  return Array.from(survey.evidence, (evidence: Evidence = {}, index) => {
    const { allowsNull, tested, ...use } = evidence;
    const { rejections } = survey;
    const isRejected = !tested && rejections.has(`value ${index}`);
    const notNullColumn = !tested && rejections.get(`value ${index}`);
    const notNullElementsColumn = rejections.get(`elements ${index}`);
    return {
      nullable: hints[index]?.nullable ?? (allowsNull === true && !isRejected),
      ...notNullColumn && { notNullColumn },
      ...notNullElementsColumn && { notNullElementsColumn },
      ...use,
    };
  });
}

function noteUses(node: Node, survey: Survey): void {
  const note = (expression: Expression, found: Evidence): void => {
    for (const parameter of parametersBehind(expression, survey)) {
      Object.assign(parameter, found);
    }
  };
  switch (node.kind) {
    case "test":
      if (node.is === "true" || node.is === "false") return;
      return note(node.operand, { allowsNull: true, tested: true });
    case "coalesce":
      if (node.unordered) return;
      return node.args.forEach((arg) => note(arg, { allowsNull: true }));
    case "in":
      return node.list.forEach((item) =>
        noteComparison(node.operand, item, survey)
      );
    case "call":
      if (node.acceptsNull) {
        node.args.forEach((arg) => note(arg, { allowsNull: true }));
      }
      if (node.comparison) {
        noteComparison(node.args[0], node.args[1], survey);
        noteComparison(node.args[1], node.args[0], survey);
      }
      return;
    case "write":
      for (const action of node.actions) noteAction(node, action, survey);
  }
}

function noteComparison(
  column: Expression,
  value: Expression,
  survey: Survey,
): void {
  [column, value] = [withoutLabels(column), withoutLabels(value)];
  if (column.kind !== "column" || value.kind !== "parameter") return;
  const table = survey.tables.get(column.source);
  if (table) {
    survey.evidence[value.index].column ??= storedTypes(table)[column.index];
  }
}

function noteAction(write: Write, action: WriteAction, survey: Survey): void {
  const { table, from, where } = write;
  for (const { column, value } of action.assignments) {
    const { name, type, onNull } = table.columns[column];
    if (onNull ? onNull === "rejected" : !type.nullable) {
      const flow = survey.flows.into(value, from, [where, action.condition]);
      for (const [input, sure] of flow) {
        survey.rejections.set(
          input,
          survey.rejections.get(input) ??
            (sure ? `${table.name}.${name}` : undefined),
        );
      }
    } else if (onNull !== "unknown") {
      for (const parameter of parametersBehind(value, survey)) {
        parameter.allowsNull = true;
      }
    }
    for (const source of sourcesOf(value, survey, withoutLabels)) {
      const parameter = source.kind === "parameter" &&
        survey.evidence[source.index];
      if (!parameter || parameter.written) continue;
      parameter.column = storedTypes(table)[column];
      parameter.written = true;
    }
  }
}

/** The parameters that the expression is, but for conversions. */
function parametersBehind(expression: Expression, survey: Survey): Evidence[] {
  return sourcesOf(expression, survey, withoutConversions).flatMap((source) =>
    source.kind === "parameter" ? [survey.evidence[source.index]] : []
  );
}

/** What an expression comes from, followed through VALUES lists and subqueries. */
function sourcesOf(
  expression: Expression,
  survey: Survey,
  unwrap: (expression: Expression) => Expression,
): Expression[] {
  const sources = new Set([unwrap(expression)]);
  for (const source of sources) {
    if (source.kind !== "column") continue;
    const query = survey.queries.get(source.source);
    for (const { value } of suppliersOf(query, source.index)) {
      sources.add(unwrap(value));
    }
  }
  return [...sources];
}

/** The expression inside casts and other strict calls of one value, such as `lower(…)`. */
function withoutConversions(expression: Expression): Expression {
  for (;;) {
    expression = withoutLabels(expression);
    if (expression.kind !== "call" || expression.strict !== true) {
      return expression;
    }
    const inputs = expression.args.filter((arg) => arg.kind !== "constant");
    if (inputs.length !== 1) return expression;
    expression = inputs[0];
  }
}
