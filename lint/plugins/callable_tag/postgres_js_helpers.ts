import type { TSESTree } from "@typescript-eslint/types";
import { OID } from "@safeql/core/internal/types";
import type { ExpressionResult } from "@safeql/plugin-utils";
import { unwrap } from "@safeql/project/internal/syntax";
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

/** The OIDs that people write, each with that of its array. They are the same in every database. */
const ARRAYS = new Map([
  [OID.bool, 1000],
  [OID.bytea, 1001],
  [OID.int8, 1016],
  [OID.int2, 1005],
  [OID.int4, 1007],
  [OID.text, 1009],
  [OID.json, 199],
  [700, 1021],
  [OID.float8, 1022],
  [OID.varchar, 1015],
  [1082, 1182],
  [1114, 1115],
  [OID.timestamptz, 1185],
  [1186, 1187],
  [OID.numeric, 1231],
  [2950, 2951],
  [OID.jsonb, 3807],
]);

/** What `sql.array` declares for its elements, by their TypeScript type. Any other is text, numbers too. */
const ELEMENT_TYPES: [RegExp, number][] = [
  [/^(?:boolean|true|false)\b/, OID.bool],
  [/^(?:bigint|-?\d+n)\b/, OID.int8],
  [/^Date\b/, OID.timestamptz],
  [/^(?:Uint8Array|Buffer)\b/, OID.bytea],
];

/** What postgres.js sends for each member of its `sql`. It declares types, and writes no casts. */
export const POSTGRES_JS_HELPERS: HelperTable = {
  json({ args: [value], context }): ExpressionResult {
    if (!value) return "$N";
    const form = mayBe(value, "undefined")
      ? { type: context.checker.getUndefinedType() }
      : { sent: "json" as const };
    return [{ value: value.node, oid: OID.jsonb, ...form }];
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
      : ELEMENT_TYPES.find(([pattern]) => pattern.test(text))?.[1] ?? OID.text;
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
