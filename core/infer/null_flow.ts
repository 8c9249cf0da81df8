import type { ParameterHint } from "../describe/mod.ts";
import type {
  Case,
  Coalesce,
  ColumnReference,
  Expression,
  Query,
  Source,
  SourceId,
} from "../relational/mod.ts";
import { nodesWithin, suppliersOf } from "./walk.ts";

/** A value, or an element of it. */
export type Part = "value" | "elements";

/** Where the caller can put a null: a part of the parameter with this index. */
export type NullInput = `${Part} ${number}`;

/** The inputs whose null makes a value null: true if surely, and false if it may be stopped or replaced. */
export type Flow = ReadonlyMap<NullInput, boolean>;

const NO_FLOW: Flow = new Map();

/** Follows the nulls of a statement's parameters through its expressions and subqueries. */
export class NullFlows {
  readonly #known = {
    value: new Map<Expression, Flow>(),
    elements: new Map<Expression, Flow>(),
  };

  constructor(
    private readonly queries: ReadonlyMap<SourceId, Query>,
    private readonly hints: ParameterHint[],
  ) {}

  /** The flow into an expression, on the rows of `from` that pass the conditions. */
  into(
    expression: Expression,
    from: Source | undefined,
    conditions: (Expression | undefined)[],
    part: Part = "value",
  ): Flow {
    const flow = this.#of(expression, part);
    if (flow.size === 0) return flow;
    const filters = [...conditions, ...innerJoinConditions(from)];
    const stopped = this.#readBy(filters.flatMap(mayStopNulls));
    return new Map(
      [...flow].map(([input, sure]) => [input, sure && !stopped.has(input)]),
    );
  }

  #of(expression: Expression, part: Part): Flow {
    let flow = this.#known[part].get(expression);
    if (!flow) {
      this.#known[part].set(expression, flow = this.#find(expression, part));
    }
    return flow;
  }

  #find(node: Expression, part: Part): Flow {
    if (node.kind === "parameter") {
      return new Map([[`${part} ${node.index}` as const, true]]);
    }
    if (node.kind === "column") return this.#ofColumn(node, part);
    if (part === "elements") {
      const keeps = node.kind === "call" &&
        (node.transparent || node.elements === "keeps");
      return keeps ? this.#of(node.args[0], part) : NO_FLOW;
    }
    switch (node.kind) {
      case "call": {
        const { args, strict, elements } = node;
        if (elements === "yields") return this.#of(args[0], "elements");
        const needed = strict === true
          ? args
          : (strict || []).map((i) => args[i]);
        return anyOf(needed.map((arg) => this.#of(arg, part)));
      }
      case "not":
      case "field":
        return this.#of(node.operand, part);
      case "coalesce":
        return this.#ofCoalesce(node);
      case "case":
        return this.#ofCase(node);
      default:
        return NO_FLOW;
    }
  }

  #ofColumn({ source, index }: ColumnReference, part: Part): Flow {
    return anyOf(
      suppliersOf(this.queries.get(source), index).map(({ value, select }) =>
        this.into(value, select?.from, [select?.where, select?.having], part)
      ),
    );
  }

  /**
   * A null surely comes out if it does whichever branch is taken, as it does of NULLIF. One that is
   * in some branches may, unless a condition reads it, and so may steer clear of it.
   */
  #ofCase(node: Case): Flow {
    const flows = resultsOf(node).filter((result) => !isNull(result))
      .map((result) => this.#of(result, "value"));
    const all = anyOf(flows);
    if (all.size === 0) return all;
    const read = this.#readBy(node.branches.map(({ when }) => when));
    const flow = new Map<NullInput, boolean>();
    for (const input of all.keys()) {
      if (!read.has(input) || flows.every((one) => one.has(input))) {
        flow.set(input, flows.every((one) => one.get(input)));
      }
    }
    return flow;
  }

  /** It is null if every argument is given as null. Else the last of the others must not be. */
  #ofCoalesce({ args }: Coalesce): Flow {
    const flows = args.filter((arg) => !isNull(arg)).map((arg) =>
      this.#of(arg, "value")
    );
    const resort = flows.findLast((flow) =>
      ![...flow].some(([input, sure]) => sure && this.#isGivenNull(input))
    );
    return resort
      ? new Map([...resort.keys()].map((input) => [input, false]))
      : flows.at(-1) ?? NO_FLOW;
  }

  #isGivenNull(input: NullInput): boolean {
    const [part, index] = input.split(" ");
    const { nullable, untyped, nullElements } = this.hints[Number(index)] ?? {};
    return Boolean(part === "value" ? nullable && !untyped : nullElements);
  }

  /** The inputs that expressions depend on in any way. */
  #readBy(expressions: Expression[]): Set<NullInput> {
    const inputs = new Set<NullInput>();
    const nodes = nodesWithin(expressions);
    for (const node of nodes) {
      if (node.kind === "parameter") inputs.add(`value ${node.index}`);
      else if (node.kind === "call" && node.elements === "yields") {
        for (const input of this.#of(node, "value").keys()) inputs.add(input);
      } else if (node.kind === "column") {
        const suppliers = suppliersOf(
          this.queries.get(node.source),
          node.index,
        );
        for (const inner of nodesWithin(suppliers.map(({ value }) => value))) {
          nodes.add(inner);
        }
      }
    }
    return inputs;
  }
}

/** The values of which a CASE gives one. */
export function resultsOf({ branches, otherwise }: Case): Expression[] {
  return [...branches.map(({ then }) => then), ...otherwise ? [otherwise] : []];
}

function isNull(expression: Expression): boolean {
  return expression.kind === "constant" && expression.value === null;
}

function anyOf(flows: Flow[]): Flow {
  if (flows.length === 1) return flows[0];
  const all = new Map<NullInput, boolean>();
  for (const flow of flows) {
    for (const [input, sure] of flow) all.set(input, all.get(input) || sure);
  }
  return all;
}

/** An outer join's condition drops no row that it cannot match: it pads it with nulls. */
function innerJoinConditions(source?: Source): (Expression | undefined)[] {
  if (source?.kind !== "join") return [];
  return [
    source.type === "inner" ? source.on : undefined,
    ...innerJoinConditions(source.left),
    ...innerJoinConditions(source.right),
  ];
}

/** The parts of a condition that may keep a null out. NOT EXISTS finds no match for one, and lets it by. */
function mayStopNulls(condition?: Expression): Expression[] {
  if (!condition) return [];
  if (condition.kind === "and") return condition.args.flatMap(mayStopNulls);
  const isAbsence = condition.kind === "not" &&
    condition.operand.kind === "subquery" && condition.operand.use === "exists";
  return isAbsence ? [] : [condition];
}
