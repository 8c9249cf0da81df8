import type { SqlPart } from "@safeql/plugin-utils";
import { unwrap } from "@safeql/project/internal/syntax";
import type { HelperCall, HelperTable } from "../reading/expression_hook.ts";
import type { Library } from "../reading/library.ts";
import {
  elementsOf,
  isList,
  isString,
  mayBeAbsent,
  type Operand,
  operandOf,
} from "../reading/operand.ts";
import {
  fromString,
  inlineLiteral,
  interpolated,
  joined,
  qualifiedName,
  quoteName,
  separated,
  skip,
  untyped,
} from "../reading/sql_parts.ts";

/** A fork keeps the name, under its own scope. */
const FROM = "^(?:(?:@[^/]+/)?slonik|@slonik/sql-tag):";
const SQL = String.raw`${FROM}(?:sql|createSqlTag\(\))`;

export const SLONIK: Library = {
  signature:
    /slonik.*\.d\.ts#(?:SqlTag|SqlTaggedTemplate(?:Type)?|createSqlTag|sql)(?:\.(\w+))?$/,
  origin: new RegExp(String.raw`${SQL}(?:\.(\w+)(?:\(\))?)?$`),
  fragmentType:
    /slonik.*\.d\.ts#(\w+SqlToken(Type)?|SqlFragment(Token)?|TaggedTemplateLiteralInvocation(Type)?)(\.type)?$/,
  fragmentOrigin: new RegExp(`${SQL}[.\`]|${FROM}\\w*Sql\\w*Token$`),
};

/** What Slonik sends for each of its helpers. */
export const HELPERS: HelperTable = {
  binary: (call) => cast(call, "bytea"),
  uuid: (call) => cast(call, "uuid"),
  date: () => "$N::date",
  interval: () => "$N::interval",
  json: () => "$N::json",
  jsonb: () => "$N::jsonb",
  timestamp: () => "to_timestamp($N)",
  literalValue: ({ args, context }) =>
    inlineLiteral(args[0], context.precedingSQL),
  identifier: ({ args: [names] }) => qualifiedName(names && elementsOf(names)),
  array({ args: [values, type] }) {
    if (!type) return skip("the arguments of sql.array are not known");
    // A fragment spells the array's type, and a string the element's.
    return isString(type)
      ? [{ value: values.node, sent: "text" }, "::", ...typeName(type), "[]"]
      : [untyped(values), "::", interpolated(type, SLONIK)];
  },
  unnest({ args: [tuples, types] }) {
    const columns = types && elementsOf(types);
    if (!columns) return skip("the column types of sql.unnest are not known");
    const arrays = columns.map((type) => [
      untyped(tuples),
      "::",
      ...typeName(type),
      "[]",
    ]);
    return ["unnest(", ...separated(arrays, ", "), ")"];
  },
  join: ({ args: [list, glue], context }) =>
    glue
      ? joined(list, { expression: glue.node }, SLONIK, context.precedingSQL)
      : skip("the arguments of sql.join are not known"),
  list: ({ args, context }) =>
    joined(args[0], ", ", SLONIK, context.precedingSQL),
  and: ({ args }) => conditions(args[0], " AND ", "TRUE"),
  or: ({ args }) => conditions(args[0], " OR ", "FALSE"),
};

function cast({ args }: HelperCall, type: string): SqlPart[] | string {
  return args.length
    ? [{ value: args[0].node, sent: "text" }, `::${type}`]
    : `$N::${type}`;
}

function typeName(type: Operand): SqlPart[] {
  if (isList(type)) return qualifiedName(elementsOf(type));
  if (!isString(type)) return [interpolated(type, SLONIK)];
  return fromString(
    type,
    "a type's name",
    (name) => name.replace(/^[^]*?(?=(\[\])*$)/, (bare) => quoteName(bare)),
  );
}

/** A member that Slonik drops, as in `wanted && fragment`, reads as the operator's neutral value. */
function conditions(
  list: Operand | undefined,
  operator: string,
  neutral: string,
): SqlPart[] {
  const members = list && elementsOf(list);
  if (!members) {
    return skip("the members of a list of conditions are not known");
  }
  const condition = (member: Operand): SqlPart[] => {
    if (!mayBeAbsent(member)) return [interpolated(member, SLONIK)];
    const node = unwrap(member.node);
    const either = (a: SqlPart[], b: SqlPart[]): SqlPart[] => [{
      oneOf: [a, b],
    }];
    const branch = (it: typeof member.node): SqlPart[] =>
      condition(operandOf(it, member.context));
    if (!member.written) return skip("a condition may be left out");
    if (node.type === "LogicalExpression" && node.operator === "&&") {
      return either(branch(node.right), [neutral]);
    }
    if (node.type === "ConditionalExpression") {
      return either(branch(node.consequent), branch(node.alternate));
    }
    const absent = node.type === "Literal" ||
      (node.type === "Identifier" && node.name === "undefined");
    return absent ? [neutral] : skip("a condition may be left out");
  };
  return members.length
    ? separated(members.map(condition), operator)
    : [neutral];
}
