import type { Shape, ValueType } from "../describe/mod.ts";
import type {
  Call,
  ColumnReference,
  Expression,
  Query,
  QuerySource,
  SourceId,
  Table,
  Write,
} from "../relational/mod.ts";
import type { NullInput, Part } from "./null_flow.ts";
import { originsInView } from "./named_queries.ts";
import { parametersBehind } from "./parameter_sources.ts";
import { unionOfShapes, unionOfTypes } from "./shapes.ts";
import { storedTypes } from "./tables.ts";
import { type Node, nodesWithin, suppliersOf, withoutLabels } from "./walk.ts";

/** How a parameter, or each of its elements, meets a column. */
export interface ColumnUse {
  /** The column that it is written to or, failing that, compared with. */
  column?: ValueType;
  /** It is `conditionally` written if a COALESCE, NULLIF or CASE may put something else there. */
  written?: "always" | "conditionally";
  /**
   * The only values that make sense, where it is matched with nothing but columns that have a CHECK
   * list, and constants: `:role = 'all' or role = :role` takes the roles and `'all'`.
   */
  listed?: Shape;
}

interface Evidence extends ColumnUse {
  /** The shapes of all that it is tested for equality with, or written to. */
  matched: Shape[];
}

const UNKNOWN: Shape = { kind: "unknown" };

/** Finds the columns that a statement's parameters meet. */
export class ParameterColumns {
  /** By source, the query that supplies it. A recursive one is left out. */
  readonly queries = new Map<SourceId, Query>();
  readonly #tables = new Map<SourceId, Table>();
  readonly #views = new Map<SourceId, QuerySource>();
  readonly #columns = new Map<Expression, ValueType | undefined>();
  readonly #evidence = new Map<NullInput, Evidence>();

  constructor(nodes: Set<Node>) {
    this.#addSources(nodes);
    for (const node of nodes) {
      if (node.kind === "write") this.#noteWrite(node);
      else if (node.kind === "call") this.#noteCall(node);
      else if (node.kind === "in") {
        for (const item of node.list) this.#noteComparison(node.operand, item);
      }
    }
  }

  of(index: number, part: Part): ColumnUse {
    const { matched = [], ...use } = this.#evidence.get(`${part} ${index}`) ??
      {};
    const listed = listOf(matched);
    return { ...use, ...listed && { listed } };
  }

  #addSources(nodes: Set<Node>): void {
    for (const node of nodes) {
      if (node.kind === "table") this.#tables.set(node.id, node.table);
      else if (node.kind === "write") this.#tables.set(node.target, node.table);
      else if (node.kind === "cte" && !node.cte.recursive) {
        this.queries.set(node.id, node.cte.query);
      } else if (
        node.kind === "query" || node.kind === "subquery" && "id" in node
      ) {
        this.queries.set(node.id, node.query);
        if ("view" in node && node.view) this.#views.set(node.id, node);
      }
    }
  }

  #behind(value: Expression): { evidence: Evidence; conditional: boolean }[] {
    return parametersBehind(value, this.queries).map(
      ({ index, part, conditional }) => {
        const input = `${part} ${index}` as const;
        const evidence = this.#evidence.get(input) ?? { matched: [] };
        this.#evidence.set(input, evidence);
        return { evidence, conditional };
      },
    );
  }

  #noteWrite({ table, actions }: Write): void {
    for (const { column, value } of actions.flatMap((it) => it.assignments)) {
      const type = storedTypes(table)[column];
      for (const { evidence, conditional } of this.#behind(value)) {
        evidence.matched.push(type.shape);
        const written = conditional ? "conditionally" : "always";
        if (evidence.written === "always" || evidence.written === written) {
          continue;
        }
        Object.assign(evidence, { column: type, written });
      }
    }
  }

  #noteCall(call: Call): void {
    const { args, comparison } = call;
    if (call.transparent || call.elements) return;
    if (comparison || call.nullsIfEqual) this.#noteComparison(args[0], args[1]);
    if (call.nullsIfEqual || comparison === "=" || comparison === "<>") return;
    // Any value may make sense to a function, or as a bound.
    for (const { evidence } of args.flatMap((arg) => this.#behind(arg))) {
      evidence.matched.push(UNKNOWN);
    }
  }

  #noteComparison(left: Expression, right: Expression): void {
    for (const [value, other] of [[left, right], [right, left]]) {
      for (const { evidence } of this.#behind(value)) {
        const node = withoutLabels(other);
        const column = this.#columnBehind(node);
        if (column) evidence.column ??= column;
        const constant = node.kind === "constant" ? node.shape : UNKNOWN;
        evidence.matched.push(column?.shape ?? constant);
      }
    }
  }

  /** The type of the table column that an expression is, also through subqueries and views. */
  #columnBehind(expression: Expression): ValueType | undefined {
    const node = withoutLabels(expression);
    if (node.kind !== "column") return undefined;
    const table = this.#tables.get(node.source);
    if (table) return storedTypes(table)[node.index];
    if (!this.#columns.has(node)) this.#columns.set(node, this.#supplied(node));
    return this.#columns.get(node);
  }

  #supplied({ source, index }: ColumnReference): ValueType | undefined {
    const { view, query } = this.#views.get(source) ?? {};
    if (query) this.#addSources(nodesWithin([query]));
    const types = suppliersOf(this.queries.get(source), index)
      .map(({ value }) => this.#columnBehind(value));
    if (types.length === 0 || !types.every((it) => it !== undefined)) {
      return undefined;
    }
    const type = unionOfTypes(types);
    return view ? { ...type, origins: originsInView(view, index, type) } : type;
  }
}

/** The union of shapes that are all literals, if some are a CHECK's. */
function listOf(shapes: Shape[]): Shape | undefined {
  const members = shapes.flatMap((shape) =>
    shape.kind === "union" ? shape.members : [shape]
  );
  if (!members.every((member) => member.kind === "literal")) return undefined;
  const model = members.find(({ source }) => source === "check");
  const isAlike = members.every(({ value }) =>
    typeof value === typeof model?.value
  );
  return model && isAlike
    ? unionOfShapes(members.map(({ value }) => ({ ...model, value })))
    : undefined;
}
