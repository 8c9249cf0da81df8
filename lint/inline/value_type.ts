import type { TypeOptions } from "@safeql/core/internal/config";
import {
  alternatives,
  elementType,
  isUntyped,
  overriddenSqlType,
  overrideCast,
  type StaticType,
  UNRESOLVED,
  valueKind,
} from "@safeql/core/internal/template";
import type { ProjectConnection } from "@safeql/project/internal";
import {
  calleeNames,
  type Node,
  type Template,
  unwrap,
} from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";

/** The fields by which SQL libraries' query objects are known. */
const FRAGMENT_FIELDS = [
  ["then"],
  ["strings", "values"],
  ["sql", "values"],
  ["text", "values"],
  ["sql", "args"],
  ["toOperationNode"],
  ["queryChunks"],
];

const FRAGMENT_NAME = /(?:^|\.)(?:Sql|SQL)$|Fragment$|SqlToken$/;

/** The members of a tag that, in every library that has them, wrap one value. */
const VALUE_HELPER = /^\.(?:jsonb?|array|typed|types|val)\b/;

/** The type of an interpolated value, or `undefined` if the expression may be SQL and no value at all. */
export function valueType(
  node: Node,
  query: Template,
  { types }: ProjectConnection,
  workspace: Workspace,
): StaticType | undefined {
  const type = expressionType(node, workspace);
  if (isFragmentType(type, types)) return undefined;
  const helper = helperResult(node, query);
  if (!helper || overrideCast(type, types)) return type;
  const members = alternatives(type);
  if (helper === "unknown" && members.some(isUntyped)) return undefined;
  // The library's wrapper says nothing of the value inside it.
  return members.some(({ kind }) => kind === "object") ? UNRESOLVED : type;
}

/** Whether no value of this type can be an object of a SQL library. */
export function isSurelyValue(type: StaticType): boolean {
  return alternatives(type).every((member) =>
    /^(?:string|number|bigint|boolean|date|bytes|null)$/.test(valueKind(member))
  );
}

/** What a call of the query's own tag, such as `sql(name)` or `sql.json(x)`, gives if no plugin knows it. */
function helperResult(
  expression: Node,
  query: Template,
): "value" | "unknown" | undefined {
  const node = unwrap(expression);
  if (node.type !== "CallExpression") return undefined;
  const [[tag], [name]] = [query.tag, node.callee].map(calleeNames);
  if (name !== tag && !name.startsWith(`${tag}.`)) return undefined;
  return VALUE_HELPER.test(name.slice(tag.length)) ? "value" : "unknown";
}

/** Whether a value of this type may be SQL, or a list of pieces of SQL. */
function isFragmentType(
  type: StaticType,
  options: TypeOptions,
  inList = false,
): boolean {
  const isValue = (name: string) => !!overriddenSqlType(name, options);
  const isKnown = (name: string) =>
    isValue(name) || FRAGMENT_NAME.test(name.replace(/<.*/s, ""));
  return alternatives(type, isKnown).some((member) => {
    if (member.kind === "alias") {
      return !isValue(member.name) &&
        alternatives(member).some(({ kind }) =>
          kind === "object" || kind === "unresolved" || kind === "builtin"
        );
    }
    if (member.kind === "object") {
      const fields = member.fields();
      return FRAGMENT_FIELDS.some((names) => names.every((n) => fields.has(n)));
    }
    const element = inList ? undefined : elementType(member);
    return element !== undefined && isFragmentType(element, options, true);
  });
}
