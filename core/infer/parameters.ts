import type { ParameterHint, ValueType } from "../describe/mod.ts";
import type {
  Expression,
  Query,
  SourceId,
  Statement,
  Table,
} from "../relational/mod.ts";
import { storedTypes } from "./tables.ts";
import { type Node, nodesWithin, withoutLabels } from "./walk.ts";

/** What a statement's use of a parameter says about it. */
export interface ParameterUse {
  /** The hint's, or else whether it is written to a nullable column, tested for null or given to COALESCE. */
  nullable: boolean;
  /** The NOT NULL column, as `table.column`, to which it is written with nothing to replace a null. */
  notNullColumn?: string;
  /** The table column that it is written to or, failing that, compared with. */
  column?: ValueType;
  written?: true;
}

interface Evidence extends Omit<ParameterUse, "nullable"> {
  allowsNull?: boolean;
  /** The statement tests it for null, and so may keep a null from being written. */
  tested?: boolean;
  /** It is the last resort for a NOT NULL column. */
  required?: boolean;
}

interface Survey {
  evidence: Evidence[];
  tables: Map<SourceId, Table>;
  queries: Map<SourceId, Query>;
}

export function parameterUses(
  statement: Statement,
  hints: ParameterHint[],
): ParameterUse[] {
  const nodes = nodesWithin([statement.query, ...statement.others ?? []]);
  const survey: Survey = {
    evidence: hints.map(() => ({})),
    tables: new Map(),
    queries: new Map(),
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
    const { allowsNull, tested, required, notNullColumn, ...use } = evidence;
    const isRejected = !tested && (required || notNullColumn !== undefined);
    return {
      nullable: hints[index]?.nullable ?? (allowsNull === true && !isRejected),
      ...notNullColumn !== undefined && !tested && { notNullColumn },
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
      for (const { assignments } of node.actions) {
        for (const { column, value } of assignments) {
          noteAssignment(node.table, column, value, survey);
        }
      }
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

function noteAssignment(
  table: Table,
  index: number,
  value: Expression,
  survey: Survey,
): void {
  const { name, type, onNull } = table.columns[index];
  const rejectsNull = onNull ? onNull === "rejected" : !type.nullable;
  for (const parameter of parametersBehind(value, survey)) {
    if (rejectsNull) parameter.notNullColumn ??= `${table.name}.${name}`;
    else if (onNull !== "unknown") parameter.allowsNull = true;
  }
  for (const source of sourcesOf(value, survey, withoutLabels)) {
    if (source.kind === "parameter" && !survey.evidence[source.index].written) {
      const column = storedTypes(table)[index];
      Object.assign(survey.evidence[source.index], { column, written: true });
    } else if (source.kind === "coalesce" && rejectsNull) {
      for (const last of parametersBehind(source.args.at(-1)!, survey)) {
        last.required = true;
      }
    }
  }
}

/** The parameters whose null would make the expression null. */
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
    for (const each of query ? columnOf(query, source.index) : []) {
      sources.add(unwrap(each));
    }
  }
  return [...sources];
}

function columnOf(query: Query, index: number): Expression[] {
  switch (query.kind) {
    case "select":
      return [query.columns[index]];
    case "values":
      return query.rows.map((row) => row[index]);
    case "union":
      return [...columnOf(query.left, index), ...columnOf(query.right, index)];
    case "limit":
      return columnOf(query.query, index);
    default:
      return [];
  }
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
