import type { DescribedQuery } from "@safeql/core/internal/query_file";
import {
  arrow,
  block,
  call,
  constant,
  parenthesized,
  returning,
} from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import type { Validator } from "../validators/validator.ts";

/** The module's names for the declarations of one query. Those that it does not need are absent. */
export interface QueryLocals {
  Params?: string;
  Result?: string;
  sql: string;
  query: string;
  mapRow?: string;
}

/** The function expression that runs a query. */
export function queryFunction(
  { name, parameters, rowCount }: DescribedQuery,
  locals: QueryLocals,
  validator: Validator<unknown> | undefined,
  scope: ModuleScope,
): Code {
  const { sync, clientModule } = scope.settings;
  const wait = sync ? "" : "await ";
  const client = scope.importType(clientModule, sync ? "SyncClient" : "Client");
  const checked = (schema: string | undefined, value: Code): Code =>
    validator && schema ? validator.parse(schema, value) : value;
  const query = parameters.length === 0
    ? locals.query
    : call(locals.query, checked(locals.Params, "params"));
  const read = (row: string): Code =>
    checked(locals.Result, locals.mapRow ? `${locals.mapRow}(${row})` : row);
  const asIs = !validator && !locals.mapRow;
  const rows = call(
    `${wait}client.all${asIs ? `<${name}.Result>` : ""}`,
    query,
  );

  function resultAndBody(): [result: string | undefined, ...body: Code[]] {
    const first = constant("[row]", rows);
    switch (rowCount) {
      case "none":
        return [undefined, returning(call(`${wait}client.run`, query))];
      case "many":
        return asIs ? [`${name}.Result[]`, returning(rows)] : [
          `${name}.Result[]`,
          constant("rows", rows),
          returning(call("rows.map", arrow("row", read("row")))),
        ];
      case "at most one":
        return asIs
          ? [`${name}.Result | null`, first, "return row ?? null;"]
          : [
            `${name}.Result | null`,
            first,
            "if (!row) return null;",
            returning(read("row")),
          ];
      case "one":
        return [
          `${name}.Result`,
          first,
          // A trigger or a policy can still withhold it.
          'if (!row) throw new Error("Expected a row, but the query returned none.");',
          returning(read("row")),
        ];
    }
  }

  const [result, ...body] = resultAndBody();
  return [
    `${sync ? "" : "async "}function ${name}`,
    parenthesized([
      `client: ${client}`,
      ...parameters.length > 0 ? [`params: ${name}.Params`] : [],
    ]),
    result ? `: ${sync ? result : `Promise<${result}>`} ` : " ",
    block(body),
  ];
}
