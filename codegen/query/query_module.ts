import type { DescribedQuery } from "@safeql/core/internal/query_file";
import type { TsType } from "@safeql/core/internal/types";
import { type RowField, rowFields } from "./row_type.ts";
import type { OutputSettings } from "../syntax/settings.ts";
import {
  array,
  block,
  call,
  constant,
  object,
  parenthesized,
  property,
  returning,
} from "../syntax/expressions.ts";
import { type Code, layOut } from "../syntax/layout.ts";
import { jsDoc, literal } from "../syntax/literals.ts";
import { ModuleScope } from "../syntax/module_scope.ts";
import { typeDeclaration } from "../syntax/type_code.ts";
import { schemaCode, validatorOf } from "../validators/mod.ts";
import { paramsType } from "./params_type.ts";
import { queryFunction, type QueryLocals } from "./query_function.ts";
import { type Statement, statementOf } from "./statement.ts";

/** The module for a query file that holds these queries. */
export function queryModule(
  queries: DescribedQuery[],
  settings: OutputSettings,
): string {
  const scope = new ModuleScope(settings, queries.map(({ name }) => name));
  return scope.finish(
    queries.flatMap((query) => paragraphsOf(query, queries.length > 1, scope)),
  );
}

/** The functions that a module from `queryModule` exports. */
export function exportedFunctions(module: string): string[] {
  return module.match(/(?<=^export const )\S+(?= = Object\.assign\()/gm) ?? [];
}

function paragraphsOf(
  query: DescribedQuery,
  hasSiblings: boolean,
  scope: ModuleScope,
): string[] {
  const { name, parameters, rowCount } = query;
  const validator = validatorOf(scope);
  const fields = rowFields(query.columns, scope.settings);
  const types: ["Params" | "Result", TsType][] = [];
  if (parameters.length > 0) {
    types.push(["Params", paramsType(query, scope.settings)]);
  }
  if (rowCount !== "none") types.push(["Result", { kind: "object", fields }]);

  const declare = (role: string): string =>
    scope.declare(
      hasSiblings ? name + role[0].toUpperCase() + role.slice(1) : role,
    );
  const locals: QueryLocals = { sql: declare("sql"), query: declare("query") };
  if (validator) { for (const [role] of types) locals[role] = declare(role); }
  if (fields.some((field) => field.name !== field.column || field.dropsNull)) {
    locals.mapRow = declare("mapRow");
  }

  const statement = statementOf(query, scope);
  const schemas = validator
    ? types.map(([role, type]) =>
      constant(locals[role]!, schemaCode(type, validator, scope))
    )
    : [];
  const members = (["Params", "Result", "sql", "query"] as const)
    .flatMap((role) => locals[role] ? [property(role, locals[role])] : []);
  const run = queryFunction(query, locals, validator, scope);
  const aliases = types.map(([role, type]) =>
    validator
      ? `export type ${role} = ${validator.infer(locals[role]!)};`
      : typeDeclaration(role, type, scope)
  );
  return [
    ...schemas.map(layOut),
    layOut([
      `const ${locals.sql} =`,
      { kind: "template", text: statement.sql },
      ";",
    ]),
    layOut(constant(locals.query, queryBuilder(query, statement, locals))),
    locals.mapRow ? layOut(rowMapper(locals.mapRow, name, fields)) : "",
    jsDoc(query.doc) + layOut([
      "export ",
      constant(name, call("Object.assign", run, object(members))),
    ]),
    aliases.length > 0
      ? layOut([`export declare namespace ${name} `, block(aliases)])
      : "",
  ];
}

/** What the client is given: an object, or a function from the parameters to one. */
function queryBuilder(
  { name, parameters }: DescribedQuery,
  { sizedSql, constants, args }: Statement,
  locals: QueryLocals,
): Code {
  const members: Code[] = [
    sizedSql
      ? ["sql:", { kind: "template", text: sizedSql }]
      : property("sql", locals.sql),
    property("args", array(args)),
    ["name: ", literal(name)],
  ];
  if (parameters.length === 0) return object(members);
  const params = parenthesized([`params: ${name}.Params`]);
  const value = object(members, true);
  return constants.length === 0
    ? [params, " => (", value, ")"]
    : [params, " => ", block([...constants, returning(value)])];
}

function rowMapper(local: string, name: string, fields: RowField[]): Code {
  const members = fields.map(({ name, column, dropsNull }) =>
    property(name, `row[${literal(column)}]${dropsNull ? " ?? undefined" : ""}`)
  );
  return [
    `function ${local}`,
    parenthesized(["row: Record<string, unknown>"]),
    " ",
    block([["return ", object(members, true), ` as ${name}.Result;`]]),
  ];
}
