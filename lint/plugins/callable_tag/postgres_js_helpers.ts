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
import { qualifiedName } from "../reading/sql_parts.ts";
import type { HelperForm } from "./expand_helper.ts";

/** The types that people name by OID. */
const TYPE_NAMES = new Map(Object.entries({
  16: "bool",
  17: "bytea",
  20: "int8",
  21: "int2",
  23: "int4",
  25: "text",
  114: "json",
  700: "float4",
  701: "float8",
  1043: "varchar",
  1082: "date",
  1114: "timestamp",
  1184: "timestamptz",
  1186: "interval",
  1700: "numeric",
  2950: "uuid",
  3802: "jsonb",
}));

/** What `sql.array` declares for its elements, by their TypeScript type. Any other is text, numbers too. */
const ELEMENT_TYPES: [RegExp, string][] = [
  [/^(?:boolean|true|false)\b/, "bool"],
  [/^(?:bigint|-?\d+n)\b/, "int8"],
  [/^Date\b/, "timestamptz"],
  [/^(?:Uint8Array|Buffer)\b/, "bytea"],
];

/** What postgres.js sends for each member of its `sql`. */
export const POSTGRES_JS_HELPERS: HelperTable = {
  // It takes anything but `undefined`.
  json: ({ args: [value], context }) =>
    value && mayBe(value, "undefined")
      ? [
        { value: value.node, type: context.checker.getUndefinedType() },
        "::jsonb",
      ]
      : "$N::jsonb",
  identifier: ({ args }) => qualifiedName(args),
  typed({ args: [, oid] }) {
    const name = typeName(oid);
    return name ? `$N::${name}` : "$N";
  },
  array(call): ExpressionResult {
    if (versionOf(call) === 4) {
      return [{
        invalid: "postgres.js 4 has no sql.array. Pass the array as it is.",
      }];
    }
    const [values, oid] = call.args;
    if (!values || !isList(values)) return "$N";
    const [element] = someElementsOf(values);
    const text = element.context.checker.typeToString(element.type);
    const name = oid
      ? typeName(oid)
      : ELEMENT_TYPES.find(([pattern]) => pattern.test(text))?.[1] ?? "text";
    if (!name || /^(?:any|unknown)$/.test(text)) return "$N";
    return [{ value: values.node, sent: "text" }, `::${name}[]`];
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

function typeName(oid: Operand | undefined): string | undefined {
  return oid && TYPE_NAMES.get(oid.context.checker.typeToString(oid.type));
}
