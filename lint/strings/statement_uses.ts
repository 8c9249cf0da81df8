import type { TSESTree } from "@typescript-eslint/types";
import { escaped } from "@safeql/core/internal/text";
import {
  accessOf,
  calleeNames,
  callOf,
  isInside,
  keyName,
  lookUp,
  memberName,
  moduleOf,
  type Node,
  textOf,
  unwrap,
  wrapped,
} from "@safeql/project/internal/syntax";
import { ASSIGNS } from "../syntax/assignments.ts";
import { referencesTo } from "../syntax/mentions.ts";
import { nodesAt } from "../syntax/nodes_at.ts";
import { changesTo } from "./changes.ts";

type Call = TSESTree.CallExpression;

/** What its own file does with a prepared statement. */
export interface StatementUses {
  /** The calls whose arguments are its values. */
  binds: Call[];
  /** The calls that give its rows. */
  runs: Call[];
  /** Some call makes its rows other than objects of the usual values, as `.pluck()` does. */
  isReshaped: boolean;
}

const RUNS =
  /^(?:get|all|run|iterate|iter|first|values?|execute(?:ForRawResult)?(?:Async|Sync))$/;
const RESHAPES =
  /^(?:pluck|raw|expand|as|safeIntegers|setReadBigInts|setReturnArrays|enableInt64|enableParseJson|values?|executeForRaw\w+)$/;

/** Follows the statement that a call returns, through the variable or the property that keeps it. */
export function statementUses(prepare: Call): StatementUses {
  // After the SQL, Bun takes values, and `node:sqlite` options.
  const [, second] = prepare.arguments;
  const options = second?.type === "ObjectExpression" ? textOf(second) : "";
  const uses: StatementUses = {
    binds: [],
    runs: [],
    isReshaped: /\b(?:readBigInts|returnArrays)\b/.test(options),
  };
  let takesAnyKeys = false;
  const follow = (statement: Node, isBound: boolean, depth: number): void => {
    const access = accessOf(awaited(statement));
    const call = access && callOf(access);
    if (!call) {
      for (const other of depth < 3 ? aliasesOf(awaited(statement)) : []) {
        follow(other, isBound, depth + 1);
      }
      return;
    }
    const method = memberName(access) ?? "";
    const isRun = RUNS.test(method);
    // The argument of D1's `first` names the one column to give.
    const isColumn = method === "first" && call.arguments.length > 0;
    uses.isReshaped ||= RESHAPES.test(method) || isColumn;
    takesAnyKeys ||= method === "setAllowUnknownNamedParameters";
    if (method === "bind" || (isRun && !isBound && !isColumn)) {
      uses.binds.push(call);
    }
    if (isRun) uses.runs.push(call);
    else if (method === "bind" || RESHAPES.test(method)) {
      follow(call, isBound || method === "bind", depth);
    }
  };
  follow(prepare, false, 0);
  // Some drivers keep what `bind` was given, or the last call was.
  const isKept = second !== undefined ||
    uses.binds.some(({ callee }) => memberName(callee) === "bind");
  if (isKept) {
    uses.binds = uses.binds.filter(({ callee, arguments: given }) =>
      given.length > 0 || memberName(callee) === "bind"
    );
  }
  return takesAnyKeys ? { ...uses, binds: [] } : uses;
}

/** The expression with any `await` around it. */
export function awaited(node: Node): Node {
  const { parent } = wrapped(node);
  return parent?.type === "AwaitExpression" ? parent : node;
}

/** The other expressions of the file that surely have this one's value. */
export function aliasesOf(value: Node): Node[] {
  const parent = wrapped(value).parent!;
  if (parent.type === "VariableDeclarator") return usesOfName(parent.id, 0);
  if (parent.type === "AssignmentExpression" && isInside(value, parent.right)) {
    const target = unwrap(parent.left);
    return [
      parent,
      ...target.type === "Identifier"
        ? usesOfName(target, 1)
        : usesOfPath(target, calleeNames(target)[0], 1),
    ];
  }
  if (parent.type !== "Property" && parent.type !== "PropertyDefinition") {
    return [];
  }
  const key = keyName(parent.key, parent.computed);
  if (key === undefined) return [];
  if (parent.type === "PropertyDefinition") {
    return usesOfPath(parent, `this.${key}`, 0);
  }
  return aliasesOf(parent.parent).flatMap((owner) => {
    const access = accessOf(owner);
    return access && keyName(access.property, access.computed) === key
      ? [access]
      : [];
  });
}

/** The uses of a variable, unless it is assigned to some other number of times. */
export function usesOfName(id: Node, assignments: number): Node[] {
  const [binding] = id.type === "Identifier"
    ? lookUp(id, id.name, "value")
    : [];
  const isOnce = binding?.kind === "variable" &&
    changesTo(binding).filter(({ kind, keys }) =>
        kind !== "lend" && keys.length === 0
      ).length === assignments;
  return isOnce ? referencesTo(binding).filter((it) => !isInside(it, id)) : [];
}

/** The uses of a path such as `this.statements.insert`, in the class around `near` or else in its file. */
function usesOfPath(near: Node, path: string, assignments: number): Node[] {
  let owner = near;
  while (owner.type !== "Program" && owner.type !== "ClassBody") {
    owner = owner.parent!;
  }
  const [start, end] = owner.range;
  const text = moduleOf(near).text.slice(start, end);
  const written = String.raw`(?<![\w$.])${escaped(path)}(?![\w$])`;
  const assigned = text.match(new RegExp(written + ASSIGNS, "g")) ?? [];
  if (assigned.length !== assignments) return [];
  return [...text.matchAll(new RegExp(written, "g"))].flatMap(({ index }) =>
    nodesAt(owner, start + index).find((node) =>
      node.type === "MemberExpression" &&
      node.range[0] === start + index &&
      node.range[1] === start + index + path.length && !isInside(node, near)
    ) ?? []
  );
}
