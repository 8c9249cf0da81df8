// What Drizzle's `eq`, `and`, `desc` and the like write.
import { UNRESOLVED } from "@safeql/core/internal/template";
import { type Node, unwrap, wrapped } from "@safeql/project/internal/syntax";
import { finalDefinition } from "../follow/follow_expression.ts";
import { drizzleName } from "./drizzle_schema.ts";
import type {
  Expression,
  HelperContext,
  HelperPart,
} from "./helper_context.ts";

/** A number is an argument. */
const OPERATORS: Record<string, (string | number)[]> = {
  eq: [0, " = ", 1],
  ne: [0, " <> ", 1],
  gt: [0, " > ", 1],
  gte: [0, " >= ", 1],
  lt: [0, " < ", 1],
  lte: [0, " <= ", 1],
  like: [0, " like ", 1],
  ilike: [0, " ilike ", 1],
  between: [0, " between ", 1, " and ", 2],
  inArray: [0, " in ", 1],
  notInArray: [0, " not in ", 1],
  isNull: [0, " is null"],
  isNotNull: [0, " is not null"],
  not: ["not ", 0],
  asc: [0, " asc"],
  desc: [0, " desc"],
};

/** These leave out an `undefined`, which is as if it were this. */
const NEUTRAL = new Map([["and", "true"], ["or", "false"]]);

/** The SQL of a call to the operator of this name, if it is one that we know. */
export function operatorParts(
  name: string,
  args: Expression[],
  context: HelperContext,
): HelperPart[] | undefined {
  if (NEUTRAL.has(name)) {
    if (args.length === 0 || !args.every((it) => isCondition(it, context))) {
      return [{
        skip: `the conditions that are given to ${name}() are not known`,
      }];
    }
    const parts = args.flatMap((expression) => [` ${name} `, { expression }]);
    return ["(", ...parts.slice(1), ")"];
  }
  const pattern = Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : undefined;
  if (!pattern?.every((it) => typeof it === "string" || args[it])) return;
  return pattern.flatMap((it): HelperPart[] => {
    if (typeof it === "string") return [it];
    if (it === 0 || mayBeSql(args[it], context)) {
      return [{ expression: args[it] }];
    }
    // A value goes through its column's encoder, so its own type says nothing.
    const value = { placeholder: args[it], type: UNRESOLVED };
    return /inArray/i.test(name) ? ["(", value, ")"] : [value];
  });
}

export function isUndefined(node: Node): boolean {
  return node.type === "Identifier" && node.name === "undefined";
}

/** What stands for an `undefined`: nothing, unless it is a condition that `and` or `or` leaves out. */
export function absentCondition(node: Node, context: HelperContext): string {
  const parent = wrapped(node).parent!;
  if (parent.type === "ConditionalExpression") {
    return absentCondition(parent, context);
  }
  const name = parent.type === "CallExpression" &&
    drizzleName(parent.callee, context.workspace);
  return NEUTRAL.get(name || "") ?? "";
}

/** Whether an argument is surely SQL, but for any `undefined` that is written in it. */
function isCondition(expression: Node, context: HelperContext): boolean {
  const node = unwrap(expression);
  if (node.type === "ConditionalExpression") {
    return isCondition(node.consequent, context) &&
      isCondition(node.alternate, context);
  }
  const { workspace, given } = context;
  const defined = finalDefinition(node, workspace, given);
  return isUndefined(node) || defined.type === "TaggedTemplateExpression" ||
    (defined.type === "CallExpression" &&
      drizzleName(defined.callee, workspace) !== undefined);
}

function mayBeSql(node: Node, { workspace, given }: HelperContext): boolean {
  const defined = finalDefinition(node, workspace, given);
  const owner = defined.type === "MemberExpression" ? defined.object : defined;
  return [node, defined, owner].some((it) =>
    drizzleName(it, workspace) !== undefined
  );
}
