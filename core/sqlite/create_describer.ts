import type { SchemaOptions } from "../config/schema_options.ts";
import {
  type DescribeRequest,
  type Description,
  type Engine,
  refuseQuery,
  type RelationDescription,
} from "../describe/mod.ts";
import { quoteIdentifier } from "../sql/quote.ts";
import { describeStatement } from "./describe_statement.ts";
import { LoweredSchema } from "./lower/lowered_schema.ts";
import { Catalog } from "./schema/catalog.ts";
import type { SqliteSession } from "./schema/session.ts";

/** Describes statements by the schema that a session holds, which must not change afterwards. */
export function createSqliteDescriber(
  session: SqliteSession,
  { trustPrimaryKeys }: SchemaOptions = {},
): Pick<Engine, "describe" | "relations"> {
  const schema = new LoweredSchema(new Catalog(session, trustPrimaryKeys));
  const describe = (request: DescribeRequest): Description =>
    refuseQuery(request.sql, "sqlite") ?? describeStatement(request, schema);

  const relation = (name: string): RelationDescription[] => {
    const sql = `select * from ${quoteIdentifier(name)}`;
    const answer = describe({ sql, parameters: [] });
    // A view whose table has been dropped has no columns to tell of.
    if (answer.kind === "error") return [];
    const columns = answer.columns.map(({ name, type }) => ({ name, type }));
    const { fallbacks } = answer;
    return [{
      schema: "main",
      name,
      visible: true,
      columns,
      ...fallbacks && { fallbacks },
    }];
  };

  return {
    describe: (requests) => Promise.resolve(requests.map(describe)),
    relations: () => Promise.resolve(schema.catalog.names().flatMap(relation)),
  };
}
