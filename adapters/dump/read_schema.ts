import type { TextRow } from "../postgres/server_connection.ts";
import { FOUNDATION_QUERIES } from "./catalog/foundation_queries.ts";
import { EXTENSIONS_SETTING } from "./catalog/object_query.ts";
import { BODIES, ROUTINE_QUERIES } from "./catalog/routine_queries.ts";
import { TABLE_QUERIES } from "./catalog/table_queries.ts";
import { TYPE_QUERIES } from "./catalog/type_queries.ts";
import { VIEW_QUERIES } from "./catalog/view_queries.ts";
import { bodyObjects, type FunctionBody } from "./function_bodies.ts";
import { type Dependency, orderObjects } from "./order_objects.ts";

/** Something in a schema, and the SQL that makes it. `ObjectQuery` explains the optional fields. */
export interface SchemaObject {
  /** `catalog:oid`. */
  key: string;
  kind: string;
  name: string;
  sql: string;
  fallback?: string | null;
  loss?: string;
  warning?: string | null;
  quiet?: boolean;
  after?: string[];
}

export interface Schema {
  /** In an order in which they can be made, which does not depend on the order in which they were. */
  objects: SchemaObject[];
  /** The role's `search_path`, as SQL. */
  searchPath: string;
}

/** Objects come in this order, as far as their dependencies allow. */
const QUERIES = [
  ...FOUNDATION_QUERIES,
  ...TYPE_QUERIES,
  ...ROUTINE_QUERIES,
  ...TABLE_QUERIES,
  ...VIEW_QUERIES,
];

/** `$user` comes out as the schema that it stands for, since the embedded Postgres has another user. */
const SEARCH_PATH = `
  select coalesce(pg_catalog.string_agg(pg_catalog.quote_ident(name), ', ' order by place), '''''')
  from pg_catalog.unnest(pg_catalog.current_schemas(false)) with ordinality as path (name, place)`;

/** Most of these fix how names and constants are printed. */
const SETTINGS = {
  search_path: "",
  quote_all_identifiers: "off",
  standard_conforming_strings: "on",
  datestyle: "ISO, MDY",
  intervalstyle: "postgres",
  timezone: "UTC",
  extra_float_digits: "3",
  bytea_output: "hex",
  lc_monetary: "C",
  lock_timeout: "3s",
  jit: "off",
};

/** Objects below this OID come with Postgres. */
const DEPENDENCIES = `
  select classid::regclass || ':' || objid as from, refclassid::regclass || ':' || refobjid as to, deptype as type
  from pg_depend where objid >= 16384 and refobjid >= 16384`;

/** Reads a database's schema from its catalogs, in one read-only snapshot. Any role may. */
export async function readSchema(
  run: (script: string) => Promise<TextRow[]>,
  embeddedExtensions: readonly string[],
  setSearchPath = "",
): Promise<Schema> {
  const settings = {
    ...SETTINGS,
    [EXTENSIONS_SETTING]: embeddedExtensions.join(","),
  };
  // The OFFSET keeps the rows' SQL from being worked out twice.
  const select = async <Row>(query: string): Promise<Row[]> =>
    (await run(`select to_json(found) from (${query} offset 0) as found`))
      .map(([json]) => JSON.parse(json!));

  const [[searchPath]] = await run([
    "begin isolation level repeatable read, read only",
    setSearchPath,
    SEARCH_PATH,
    ...Object.entries(settings).map(([name, value]) =>
      `set local ${name} = '${value}'`
    ),
  ].join("; "));
  const objects: SchemaObject[] = [];
  for (const { kind, catalog, loss, sql } of QUERIES) {
    const rows = await select<SchemaObject & { oid: string }>(sql);
    for (const row of rows.sort(byName)) {
      objects.push({ ...row, key: `${catalog}:${row.oid}`, kind, loss });
    }
  }
  const dependencies = await select<Dependency>(DEPENDENCIES);
  const bodies = await select<FunctionBody>(BODIES);
  await run("rollback");
  return {
    objects: [
      ...orderObjects(objects, dependencies),
      ...bodyObjects(bodies.sort(byName), objects),
    ],
    searchPath: searchPath!,
  };
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}
