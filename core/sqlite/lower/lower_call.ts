import type {
  FunctionCallExpr,
  FunctionCallStarExpr,
  Over,
  Window,
} from "sqlite3-parser";
import type { Shape } from "../../describe/mod.ts";
import {
  type Call,
  type Case,
  type Expression,
  mayReturnNull,
} from "../../relational/mod.ts";
import {
  type AggregateFunction,
  AGGREGATES,
} from "../functions/aggregate_functions.ts";
import {
  SCALAR_FUNCTIONS,
  type ScalarFunction,
} from "../functions/scalar_functions.ts";
import { declaredShape } from "../schema/declared_type.ts";
import { foldName } from "../syntax/names.ts";
import { ANY, INTEGER, NUMERIC } from "../values/storage_classes.ts";
import { spreadCollation } from "./comparisons.ts";
import { opaque } from "../values/constants.ts";
import {
  lowerCondition,
  lowerExpression,
  passThrough,
} from "./lower_expression.ts";
import { enclosingScopes, type Scope } from "./scope.ts";
import { passedOn, roughType, traitsOf, withTraits } from "./traits.ts";

type CallNode = FunctionCallExpr | FunctionCallStarExpr;

export function lowerCall(node: CallNode, scope: Scope): Expression {
  const name = foldName(node.name.name);
  const nodes = node.type === "FunctionCallExpr" && node.args || [];
  const declared = scope.schema.catalog.session.declared.get(name);
  if (declared) {
    const returns = declaredShape(declared.type);
    return declared.isAggregate
      ? lowerAggregate(
        { returns, nulls: "maybe" },
        `declared ${name}`,
        node,
        scope,
      )
      : unknownCall(
        name,
        returns,
        nodes.map((arg) => lowerExpression(arg, scope)),
      );
  }
  const aggregate = AGGREGATES.get(name);
  if (aggregate && !(/^(min|max)$/.test(name) && nodes.length > 1)) {
    return lowerAggregate(aggregate, name, node, scope);
  }

  const branching = name === "iif" || name === "if";
  const args = nodes.map((arg, index) =>
    branching && index % 2 === 0 && index < nodes.length - 1
      ? lowerCondition(arg, scope)
      : lowerExpression(arg, scope)
  );
  if (branching) {
    const branches = args.flatMap((then, index) =>
      index % 2 ? [{ when: args[index - 1], then }] : []
    );
    return searchedCase(branches, args[2 * branches.length], scope);
  }
  if (name === "coalesce" || name === "ifnull") {
    scope.parameters.expectAlike(args, "preferred");
    return spreadCollation({ kind: "coalesce", args }, args);
  }
  if (/^(likely|unlikely|likelihood)$/.test(name)) {
    return withTraits(
      { ...passThrough("likely", args[0]), transparent: true },
      {
        affinity: "mixed",
        collated: traitsOf(args[0]).collated,
        values: [args[0]],
      },
    );
  }
  const rule = SCALAR_FUNCTIONS.get(name);
  return rule
    ? applyFunction(rule, name, args, scope)
    : unknownCall(name, ANY, args);
}

function unknownCall(name: string, returns: Shape, args: Expression[]): Call {
  return { ...opaque(returns, args), nullReason: mayReturnNull(name) };
}

export function searchedCase(
  branches: Case["branches"],
  otherwise: Expression | undefined,
  { parameters }: Scope,
): Expression {
  const value: Case = { kind: "case", branches, otherwise };
  const results = passedOn(value)!;
  parameters.expectAlike(results, "preferred");
  return spreadCollation(value, results);
}

/** A call of a function or operator by its rule. */
export function applyFunction(
  rule: ScalarFunction,
  name: string,
  args: Expression[],
  scope: Scope,
): Expression {
  const { returns, nulls, strict = nulls === "argument", volatile } = rule;
  expectArguments(rule, args, scope);
  const { hasGroupBy } = scope.level;
  const call = spreadCollation({
    kind: "call",
    name,
    args,
    shape: returns,
    nulls: typeof nulls === "function"
      ? (types) => nulls({ types, args, hasGroupBy })
      : nulls,
    nullReason: rule.nullReason ?? mayReturnNull(name),
    strict,
    volatile,
    nullsIfEqual: name === "nullif",
  }, args);
  return rule.takes === "alike"
    ? withTraits(call, { ...traitsOf(call), chosenFrom: args })
    : call;
}

function expectArguments(
  { takes = [], insists }: Pick<ScalarFunction, "takes" | "insists">,
  args: Expression[],
  { parameters }: Scope,
): void {
  if (takes === "alike") return parameters.expectAlike(args, "required");
  const shapes = typeof takes === "function"
    ? takes(args.map(roughType))
    : takes;
  args.forEach((arg, index) => {
    const shape = shapes[index] ?? shapes.at(-1) ?? ANY;
    const strength = shape.kind === "union" ? "tolerated" : "preferred";
    parameters.expectShape(arg, shape, insists ? "required" : strength);
  });
}

function lowerAggregate(
  rule: AggregateFunction,
  name: string,
  node: CallNode,
  scope: Scope,
): Expression {
  const { args: nodes = [], orderBy, distinctness } =
    node.type === "FunctionCallExpr" ? node : {};
  const { filterClause, overClause } = node.filterOver ?? {};
  const levels = enclosingScopes(scope).map(({ level }) => level);
  const reads = levels.map((level) => level.reads);
  const args = nodes.map((arg) => lowerExpression(arg, scope));
  const filter = filterClause && lowerCondition(filterClause, scope);
  const order = orderBy && "columns" in orderBy ? orderBy.columns : [];
  const sortKeys = order.map(({ expr }) => lowerExpression(expr, scope));
  scope.level.others.push(...sortKeys);
  expectArguments(rule, args, scope);
  const call = {
    name: distinctness === "Distinct" ? `${name} distinct` : name,
    label: foldName(node.name.name),
    args,
    filter,
    shape: rule.returns,
    nulls: rule.nulls,
  };

  if (overClause) {
    const holdsCurrentRow = lowerWindow(overClause, scope);
    if (name !== "lag" && name !== "lead") {
      const window = { kind: "window", ...call, holdsCurrentRow } as const;
      return spreadCollation(window, args);
    }
    const [value, ...currentArgs] = args;
    scope.parameters.expectAlike([value, ...args.slice(2)], "preferred");
    return spreadCollation({
      kind: "window",
      ...call,
      args: [value],
      currentArgs,
      holdsCurrentRow: args.length === 3,
    }, args);
  }

  // An aggregate belongs to the innermost query whose columns it reads.
  const owner = levels.find((level, index) => level.reads > reads[index]) ??
    scope.level;
  owner.aggregated = true;
  const aggregate = {
    kind: "aggregate",
    ...call,
    counts: name === "count",
  } as const;
  return owner === scope.level
    ? spreadCollation(aggregate, args)
    : opaque(roughType(aggregate).shape, args);
}

/** Lowers a window's expressions, and tells whether its frame always holds the current row. */
function lowerWindow(over: Over, scope: Scope): boolean {
  const named = (name?: string): Window | undefined =>
    scope.level.windows.find((definition) =>
      name !== undefined && foldName(definition.name.text) === foldName(name)
    )?.window;
  const window = over.type === "NameOver"
    ? named(over.name.text)!
    : over.window;
  const chain = new Set([window]);
  for (const { base, partitionBy = [], orderBy = [] } of chain) {
    for (const key of [...partitionBy, ...orderBy.map(({ expr }) => expr)]) {
      scope.level.others.push(lowerExpression(key, scope));
    }
    chain.add(named(base?.text) ?? window);
  }

  if (!window.frameClause) return true;
  const { mode, start, end, exclude } = window.frameClause;
  for (const bound of [start, end]) {
    if (!bound || !("expr" in bound)) continue;
    const offset = lowerExpression(bound.expr, scope);
    const shape = mode === "Range" ? NUMERIC : INTEGER;
    scope.parameters.expectShape(offset, shape, "exclusive");
    scope.level.others.push(offset);
  }
  return start.type !== "FollowingFrameBound" &&
    end?.type !== "PrecedingFrameBound" &&
    exclude !== "CurrentRow" && exclude !== "Group";
}
