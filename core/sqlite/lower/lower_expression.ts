import type { BinaryExpr, Expr, LikeExpr, UnaryExpr } from "sqlite3-parser";
import type { Call, Expression } from "../../relational/mod.ts";
import { OPERATORS } from "../functions/operators.ts";
import {
  AFFINITY_SHAPES,
  affinityOf,
  declaredShape,
} from "../schema/declared_type.ts";
import { UnresolvedName } from "../syntax/fallbacks.ts";
import { foldName } from "../syntax/names.ts";
import {
  NULL,
  numberConstant,
  opaque,
  textConstant,
} from "../values/constants.ts";
import { ANY, BLOB, INTEGER, TEXT } from "../values/storage_classes.ts";
import { collate, compareRows, connect, negate } from "./comparisons.ts";
import { applyFunction, lowerCall, searchedCase } from "./lower_call.ts";
import { lowerIn, lowerIs, lowerRow, nullTest } from "./lower_predicate.ts";
import { lowerSubquery } from "./lower_select.ts";
import { resolveColumn, type Scope } from "./scope.ts";
import { traitsOf, withTraits } from "./traits.ts";

const COMPARISONS = {
  Equals: "=",
  NotEquals: "<>",
  Less: "<",
  LessEquals: "<=",
  Greater: ">",
  GreaterEquals: ">=",
} as const;

export function lowerExpression(node: Expr, scope: Scope): Expression {
  const lower = (inner: Expr): Expression => lowerExpression(inner, scope);
  const position = node.span.offset;
  switch (node.type) {
    case "NullLiteral":
      return NULL;
    case "NumericLiteral":
      return numberConstant(node.value);
    case "StringLiteral":
      return textConstant(node.value);
    case "BlobLiteral":
      return { kind: "constant", shape: BLOB };
    case "CurrentDateLiteral":
    case "CurrentTimeLiteral":
    case "CurrentTimestampLiteral":
      return applyFunction(OPERATORS.Now, node.type, [], scope);
    case "KeywordLiteral":
    case "RaiseExpr":
      return opaque(ANY);
    case "VariableExpr":
      return scope.parameters.at(position);
    case "Id":
      return lowerName(node.name, position, scope);
    case "NameExpr":
      return lowerName(node.name.text, position, scope);
    case "QualifiedExpr": {
      const [table, name] = [node.table.text, node.column.text];
      return resolveColumn(scope, { table, name, position });
    }
    case "ParenthesizedExpr":
    case "SubqueryExpr":
      return lowerRow(node, scope)[0];
    case "ExistsExpr": {
      const { query } = lowerSubquery(node.select, scope);
      return { kind: "subquery", use: "exists", query, shape: INTEGER };
    }
    case "CollateExpr": {
      const value = lower(node.expr);
      const name = foldName(node.collation);
      return name === "binary" && !traitsOf(value).collated
        ? value
        : collate(name, value);
    }
    case "CastExpr":
      return cast(lower(node.expr), node.typeName?.name, scope);
    case "UnaryExpr":
      return lowerUnary(node, scope);
    case "BinaryExpr":
      return lowerBinary(node, scope);
    case "IsNullExpr":
    case "NotNullExpr":
      return nullTest(lower(node.expr), node.type === "NotNullExpr");
    case "BetweenExpr": {
      const row = lowerRow(node.lhs, scope);
      const within = connect("and", [
        compareRows(">=", row, lowerRow(node.start, scope), scope),
        compareRows("<=", row, lowerRow(node.end, scope), scope),
      ]);
      return node.not ? negate(within) : within;
    }
    case "InListExpr":
    case "InSelectExpr":
    case "InTableExpr":
      return node.not ? negate(lowerIn(node, scope)) : lowerIn(node, scope);
    case "LikeExpr":
      return node.not ? negate(lowerLike(node, scope)) : lowerLike(node, scope);
    case "CaseExpr": {
      const base = node.base && lowerRow(node.base, scope);
      const branches = node.whenThenPairs.map(({ when, then }) => ({
        when: base
          ? compareRows("=", base, lowerRow(when, scope), scope)
          : lowerCondition(when, scope),
        then: lower(then),
      }));
      const otherwise = node.elseExpr && lower(node.elseExpr);
      return searchedCase(branches, otherwise, scope);
    }
    case "FunctionCallExpr":
    case "FunctionCallStarExpr":
      return lowerCall(node, scope);
  }
}

/** Lowers an expression that is read as true or false. */
export function lowerCondition(node: Expr, scope: Scope): Expression {
  const value = lowerExpression(node, scope);
  scope.parameters.expectShape(
    value,
    { ...INTEGER, aliases: ["boolean"] },
    "preferred",
  );
  if (value.kind !== "constant" || value.value === null) return value;
  // Text counts as the number that it starts with.
  return typeof value.value === "number"
    ? { kind: "constant", value: value.value !== 0, shape: INTEGER }
    : { kind: "constant", shape: INTEGER };
}

/** TRUE and FALSE are names, which a column may take. */
function lowerName(name: string, position: number, scope: Scope): Expression {
  try {
    return resolveColumn(scope, { name, position });
  } catch (error) {
    const truth = ["false", "true"].indexOf(foldName(name));
    if (truth < 0 || !(error instanceof UnresolvedName)) throw error;
    return numberConstant(String(truth));
  }
}

/** The same value, which no longer compares as its column does. */
export function passThrough(name: string, value: Expression): Call {
  return {
    kind: "call",
    name,
    args: [value],
    shape: ([type]) => type.shape,
    nulls: "argument",
    strict: true,
  };
}

function cast(
  value: Expression,
  type: string | undefined,
  scope: Scope,
): Expression {
  const affinity = type ? affinityOf(type) : "numeric";
  const shape = AFFINITY_SHAPES[affinity];
  const rule = { returns: shape, nulls: "argument", takes: [shape] } as const;
  return withTraits(applyFunction(rule, `cast ${affinity}`, [value], scope), {
    affinity,
    collated: traitsOf(value).collated,
  });
}

function lowerUnary({ op, expr }: UnaryExpr, scope: Scope): Expression {
  if (op === "Not") return negate(lowerCondition(expr, scope));
  if (op === "Negative" && expr.type === "NumericLiteral") {
    return numberConstant(expr.value, -1);
  }
  const value = lowerExpression(expr, scope);
  if (op !== "Positive") {
    return applyFunction(OPERATORS[op], op, [value], scope);
  }
  const { collated } = traitsOf(value);
  return withTraits(passThrough(op, value), { collated, values: [value] });
}

function lowerBinary(node: BinaryExpr, scope: Scope): Expression {
  const { op, left, right } = node;
  switch (op) {
    case "And":
    case "Or":
      return connect(op === "And" ? "and" : "or", [
        lowerCondition(left, scope),
        lowerCondition(right, scope),
      ]);
    case "Is":
    case "IsNot":
      return lowerIs(node, scope);
    case "Equals":
    case "NotEquals":
    case "Less":
    case "LessEquals":
    case "Greater":
    case "GreaterEquals": {
      const [one, other] = [lowerRow(left, scope), lowerRow(right, scope)];
      return compareRows(COMPARISONS[op], one, other, scope);
    }
    default: {
      const args = [left, right].map((side) => lowerExpression(side, scope));
      return applyFunction(OPERATORS[op], op, args, scope);
    }
  }
}

function lowerLike(node: LikeExpr, scope: Scope): Expression {
  const args = [node.lhs, node.rhs, ...node.escape ? [node.escape] : []].map((
    arg,
  ) => lowerExpression(arg, scope));
  scope.parameters.expectShape(args[1], TEXT, "required");
  // Each of these operators calls the function of its name, which the application may have registered.
  const declared = scope.schema.catalog.session.declared.get(
    node.op.toLowerCase(),
  );
  if (declared) return opaque(declaredShape(declared.type), args);
  // A row that an FTS5 table matches has a rank.
  const rank = node.op === "Match" && traitsOf(args[0]).rank;
  return rank
    ? applyFunction(OPERATORS.RankedMatch, node.op, [rank, ...args], scope)
    : applyFunction(OPERATORS[node.op], node.op, args, scope);
}
