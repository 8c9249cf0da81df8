import type { TSESTree } from "@typescript-eslint/types";
import type { ExpressionResult } from "@safeql/plugin-utils";
import { unwrap } from "../reading/estree.ts";
import type { HelperCall, HelperTable } from "../reading/expression_hook.ts";
import {
  isList,
  mayBe,
  type Operand,
  operandOf,
  someElementsOf,
} from "../reading/operand.ts";
import { qualifiedName, untyped } from "../reading/sql_parts.ts";
import type { HelperForm } from "./expand_helper.ts";

const [BOOL, BYTEA, INT8, TEXT, TIMESTAMPTZ, JSONB] = [
  16,
  17,
  20,
  25,
  1184,
  3802,
];

/** The OIDs that people write, each with that of its array. They are the same in every database. */
const ARRAYS = new Map([
  [BOOL, 1000],
  [BYTEA, 1001],
  [INT8, 1016],
  [21, 1005],
  [23, 1007],
  [TEXT, 1009],
  [114, 199],
  [700, 1021],
  [701, 1022],
  [1043, 1015],
  [1082, 1182],
  [1114, 1115],
  [TIMESTAMPTZ, 1185],
  [1186, 1187],
  [1700, 1231],
  [2950, 2951],
  [JSONB, 3807],
]);

/** What `sql.array` declares for its elements, by their TypeScript type. Any other is text, numbers too. */
const ELEMENT_TYPES: [RegExp, number][] = [
  [/^(?:boolean|true|false)\b/, BOOL],
  [/^(?:bigint|-?\d+n)\b/, INT8],
  [/^Date\b/, TIMESTAMPTZ],
  [/^(?:Uint8Array|Buffer)\b/, BYTEA],
];

/** What postgres.js sends for each member of its `sql`. It declares types, and writes no casts. */
export const POSTGRES_JS_HELPERS: HelperTable = {
  json({ args: [value], context }): ExpressionResult {
    if (!value) return "$N";
    const form = mayBe(value, "undefined")
      ? { type: context.checker.getUndefinedType() }
      : { sent: "json" as const };
    return [{ value: value.node, oid: JSONB, ...form }];
  },
  identifier: ({ args }) => qualifiedName(args),
  typed({ args: [value, type] }) {
    const oid = knownOid(type);
    return oid ? [{ ...untyped(value), oid }] : "$N";
  },
  array(call): ExpressionResult {
    if (versionOf(call) === 4) {
      return [{
        invalid: "postgres.js 4 has no sql.array. Pass the array as it is.",
      }];
    }
    const [values, type] = call.args;
    if (!values || !isList(values)) return "$N";
    const [element] = someElementsOf(values);
    const text = element.context.checker.typeToString(element.type);
    const oid = type
      ? knownOid(type)
      : ELEMENT_TYPES.find(([pattern]) => pattern.test(text))?.[1] ?? TEXT;
    if (!oid || /^(?:any|unknown)$/.test(text)) return "$N";
    return [{ value: values.node, sent: "text", oid: ARRAYS.get(oid) }];
  },
};

/** The forms of `sql(…)` that postgres.js does not have, or has only from version 4. */
export function refusal(
  { position, given }: HelperForm,
  call: HelperCall,
): string | undefined {
  if (position === "update" && given === "object") {
    return "postgres.js does not supply the word SET. Write it before sql(…).";
  }
  if (versionOf(call) !== 3) return undefined;
  const takesValues = position === "values" || position === "in";
  if (takesValues && /\s\(\s*$/.test(call.context.precedingSQL)) {
    return "postgres.js 3 reads a list after an open bracket as names. Remove the brackets, or the space before them.";
  }
  if (given === "objects" && takesValues) {
    return "postgres.js 3 takes rows as arrays here. Map each object to an array of its values.";
  }
  if (given === "list" && position === "insert") {
    return "postgres.js 3 takes a list of columns only inside brackets. Write (${sql(columns)}).";
  }
  return given === "object" && position === "call"
    ? "postgres.js 3 does not make named arguments of an object. Write each as name => ${value}."
    : undefined;
}

/** By what the types of its `sql` have. Nothing if they are not installed. */
function versionOf({ node, context }: HelperCall): 3 | 4 | undefined {
  const callee = unwrap(node.callee);
  const sql = callee.type === "MemberExpression" &&
      operandOf(callee.object, context).type.getProperty("unsafe")
    ? callee.object
    : callee as TSESTree.Expression;
  const { type } = operandOf(sql, context);
  if (!type.getProperty("unsafe")) return undefined;
  return type.getProperty("identifier") ? 4 : 3;
}

function knownOid(type: Operand | undefined): number | undefined {
  const oid = Number(type?.context.checker.typeToString(type.type));
  return ARRAYS.has(oid) ? oid : undefined;
}
