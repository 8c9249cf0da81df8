import type { Shape } from "../../describe/mod.ts";
import { withValidDate } from "../../describe/valid_date.ts";
import { unionOfShapes } from "../../infer/mod.ts";
import type {
  Call,
  Expression,
  ParameterReference,
  Test,
} from "../../relational/mod.ts";
import { byName } from "../../text/by_name.ts";
import { HAS_INFINITY } from "../builtins/finite_dates.ts";
import { typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { UnreadableTree } from "../tree/unreadable_tree.ts";
import {
  lowerAggregate,
  lowerGroupingTest,
  lowerWindowCall,
} from "./aggregate.ts";
import { lowerArray, lowerArrayComparison, lowerSubscript } from "./array.ts";
import { lowerCast } from "./cast.ts";
import { lowerConstant } from "./constant.ts";
import { lowerFunctionCall } from "./function_call.ts";
import { lowerJsonConstructor } from "./json_constructor.ts";
import { columnOf, type Level } from "./level.ts";
import {
  lowerDistinctTest,
  lowerNullIf,
  lowerOperator,
  lowerRowComparison,
} from "./operator.ts";
import { lowerFieldSelection, lowerRow } from "./row.ts";
import { lowerSublink } from "./sublink.ts";
import { BOOLEAN, computedShape, storedShape } from "./types.ts";
import { lowerVariable } from "./variable.ts";

/** `ParamKind`. */
const [EXTERNAL_PARAMETER, SUBLINK_PARAMETER] = [0, 2];
/** The one `SQLValueFunctionOp` that can be null. */
const CURRENT_SCHEMA = 14;
/** `BoolTestType` lists each of these and then its negation. */
const BOOLEAN_TESTS: Test["is"][] = ["true", "false", "null"];

export function lowerExpression(node: TreeNode, level: Level): Expression {
  const sets = level.groupingSets;
  const key = sets?.keyOf?.(node);
  if (sets && key !== undefined) return columnOf(sets.id, key);
  let expression = level.lowered.get(node);
  if (!expression) {
    expression = lowerKnownNode(node, level) ?? lowerOpaqueNode(node, level);
    if (sets?.mayBeKey(node)) {
      expression = orNull(expression, "a grouping set may leave it out");
    }
    level.lowered.set(node, expression);
  }
  return expression;
}

export function lowerChild(
  node: TreeNode,
  field: string,
  level: Level,
): Expression {
  return lowerExpression(node.requiredChild(field), level);
}

export function lowerOptional(
  node: TreeNode | undefined,
  field: string,
  level: Level,
): Expression | undefined {
  return node?.child(field) && lowerChild(node, field, level);
}

export function lowerChildren(
  node: TreeNode,
  field: string,
  level: Level,
): Expression[] {
  return node.children(field).map((child) => lowerExpression(child, level));
}

/** The shape that the node's type alone gives. */
export function declaredShape(node: TreeNode, level: Level): Shape {
  return computedShape(typeOidOf(node), level.schema);
}

/** Any value of a shape, or null. `args` matter only for the parameters in them. */
export function anyValue(shape: Shape, args: Expression[] = []): Call {
  return {
    kind: "call",
    name: "unknown",
    args,
    shape,
    nulls: "maybe",
    volatile: true,
  };
}

/** The value, or for this reason a null in its place. */
export function orNull(value: Expression, nullReason: string): Call {
  return {
    ...anyValue({ kind: "unknown" }, [value]),
    shape: ([type]) => type.shape,
    nullReason,
    strict: true,
  };
}

export function nullTest(operand: Expression, negated = false): Expression {
  return { kind: "test", operand, is: "null", negated, shape: BOOLEAN };
}

export const PATH_FINDS_NOTHING = "a path that finds nothing gives null";

function lowerOpaqueNode(node: TreeNode, level: Level): Expression {
  const parameters = node.descendants().filter((inner) =>
    inner !== node && inner.type === "PARAM" &&
    inner.number("paramkind") === EXTERNAL_PARAMETER
  );
  const args = parameters.map((parameter) => lowerExpression(parameter, level));
  return {
    ...anyValue(declaredShape(node, level), args),
    ...node.type === "JSONEXPR" && { nullReason: PATH_FINDS_NOTHING },
  };
}

/** Nothing for a node of which we know only the type. */
function lowerKnownNode(node: TreeNode, level: Level): Expression | undefined {
  switch (node.type) {
    case "VAR":
      return lowerVariable(node, level);
    case "CONST":
      return lowerConstant(node, level.schema);
    case "PARAM":
      return lowerParameter(node, level);
    case "TARGETENTRY":
      return lowerChild(node, "expr", level);
    case "NAMEDARGEXPR":
      return lowerChild(node, "arg", level);
    case "JSONVALUEEXPR":
      return lowerOptional(node, "formatted_expr", level);
    case "CASETESTEXPR":
    case "COERCETODOMAINVALUE":
      return level.subject;
    case "FUNCEXPR":
      return lowerFunctionCall(node, level);
    case "OPEXPR":
      return lowerOperator(node, level);
    case "DISTINCTEXPR":
      return lowerDistinctTest(node, level);
    case "NULLIFEXPR":
      return lowerNullIf(node, level);
    case "ROWCOMPAREEXPR":
      return lowerRowComparison(node, level);
    case "SCALARARRAYOPEXPR":
      return lowerArrayComparison(node, level);
    case "ARRAYEXPR":
      return lowerArray(node, level);
    case "SUBSCRIPTINGREF":
      return lowerSubscript(node, level);
    case "AGGREF":
      return lowerAggregate(node, level);
    case "WINDOWFUNC":
      return lowerWindowCall(node, level);
    case "GROUPINGFUNC":
      return lowerGroupingTest(node, level);
    case "SUBLINK":
      return lowerSublink(node, level);
    case "ROWEXPR":
      return lowerRow(node, level);
    case "FIELDSELECT":
      return lowerFieldSelection(node, level);
    case "JSONCONSTRUCTOREXPR":
      return lowerJsonConstructor(node, level);
    case "ARRAYCOERCEEXPR":
    case "COERCETODOMAIN":
    case "COERCEVIAIO":
    case "COLLATEEXPR":
    case "CONVERTROWTYPEEXPR":
    case "RELABELTYPE":
      return lowerCast(node, level);
    case "BOOLEXPR":
      return lowerConnective(node, level);
    case "NULLTEST":
    case "BOOLEANTEST":
    case "JSONISPREDICATE":
      return lowerTest(node, level);
    case "CASEEXPR":
      return lowerCase(node, level);
    case "COALESCEEXPR":
    case "MINMAXEXPR":
      return {
        kind: "coalesce",
        args: lowerChildren(node, "args", level),
        shape: declaredShape(node, level),
        unordered: node.type === "MINMAXEXPR",
      };
    case "SQLVALUEFUNCTION":
      return {
        kind: "call",
        name: `value ${node.text("op")} ${node.text("typmod")}`,
        args: [],
        shape: clockShape(declaredShape(node, level)),
        nulls: node.number("op") === CURRENT_SCHEMA ? "maybe" : "never",
        nullReason: "current_schema is null if the search path is empty",
        volatile: level.stored,
      };
    case "MERGESUPPORTFUNC":
      return { ...anyValue(MERGE_ACTIONS), nulls: "never" };
    case "CURRENTOFEXPR":
    case "FIELDSTORE":
    case "JSONEXPR":
    case "SETTODEFAULT":
    case "TABLEFUNC":
    case "XMLEXPR":
      return undefined;
    default:
      throw new UnreadableTree(`${node.type} is an unknown expression`);
  }
}

const MERGE_ACTIONS = unionOfShapes(
  ["INSERT", "UPDATE", "DELETE"].map((value) => ({
    kind: "literal",
    value,
    base: { kind: "scalar", name: "text" },
    source: "check",
  })),
);

/** CURRENT_DATE and its like are finite. */
function clockShape(shape: Shape): Shape {
  const isDate = shape.kind === "scalar" && HAS_INFINITY.has(shape.name);
  return isDate ? withValidDate(shape) : shape;
}

const TAKES_DATE = byName<ParameterReference["takesDate"]>({
  "timestamp timestamptz": "only",
  date: "also",
});

function lowerParameter(node: TreeNode, level: Level): Expression | undefined {
  const index = node.number("paramid") - 1;
  switch (node.number("paramkind")) {
    case EXTERNAL_PARAMETER: {
      if (level.routine) return columnOf(level.routine.id, index);
      const shape = storedShape(typeOidOf(node), level.schema);
      const takesDate = shape.kind === "scalar"
        ? TAKES_DATE.get(shape.name)
        : undefined;
      return { kind: "parameter", index, shape, takesDate };
    }
    case SUBLINK_PARAMETER:
      return level.sublinkId === undefined
        ? undefined
        : columnOf(level.sublinkId, index);
  }
}

function lowerConnective(node: TreeNode, level: Level): Expression {
  const args = lowerChildren(node, "args", level);
  const kind = node.text("boolop");
  return kind === "and" || kind === "or"
    ? { kind, args, shape: BOOLEAN }
    : { kind: "not", operand: args[0], shape: BOOLEAN };
}

function lowerTest(node: TreeNode, level: Level): Expression {
  if (node.type === "JSONISPREDICATE") {
    return {
      kind: "call",
      name: `is json ${node.text("item_type")} ${node.text("unique_keys")}`,
      args: [lowerChild(node, "expr", level)],
      shape: BOOLEAN,
      nulls: "argument",
      strict: true,
    };
  }
  const operand = lowerChild(node, "arg", level);
  if (node.type === "BOOLEANTEST") {
    const kind = node.number("booltesttype");
    const is = BOOLEAN_TESTS[kind >> 1];
    return {
      kind: "test",
      operand,
      is,
      negated: kind % 2 === 1,
      shape: BOOLEAN,
    };
  }
  const isNot = node.number("nulltesttype") === 1;
  if (!node.flag("argisrow")) return nullTest(operand, isNot);
  const is = isNot ? "none null" : "all null";
  return { kind: "test", operand, is, negated: false, shape: BOOLEAN };
}

function lowerCase(node: TreeNode, level: Level): Expression {
  const subject = lowerOptional(node, "arg", level);
  const testing = subject ? { ...level, subject } : level;
  // Postgres puts a NULL, which has no place in the text, where the query has no ELSE.
  const last = node.requiredChild("defresult");
  const lacksElse = last.type === "CONST" && last.flag("constisnull") &&
    last.number("location") < 0 && node.number("location") >= 0;
  return {
    kind: "case",
    branches: node.children("args").map((branch) => ({
      when: lowerChild(branch, "expr", testing),
      then: lowerChild(branch, "result", level),
    })),
    otherwise: lacksElse ? undefined : lowerChild(node, "defresult", level),
    shape: declaredShape(node, level),
  };
}
