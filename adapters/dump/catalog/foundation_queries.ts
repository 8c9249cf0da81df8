// deno-fmt-ignore-file: the formatter would break the SQL's lines at each `${…}`.
import {
  isEmbedded,
  isExtensionMember,
  isPulled,
  type ObjectQuery,
  qualified,
  when,
} from "./object_query.ts";

function textSearch(
  kind: string,
  catalog: string,
  prefix: string,
  base: string,
): ObjectQuery {
  const name = qualified(`${prefix}namespace`, `${prefix}name`);
  return {
    kind,
    catalog,
    // A query only names it, so how it treats words does not matter.
    sql: `select x.oid, ${name} as name,
        format('create ${kind} %s (${base} = pg_catalog.simple);', ${name}) as sql
      from ${catalog} x where ${isPulled(catalog, "x.oid", `${prefix}namespace`)}`,
  };
}

/** What types, functions and tables stand on. */
export const FOUNDATION_QUERIES: ObjectQuery[] = [
  {
    kind: "schema",
    catalog: "pg_namespace",
    sql: `select n.oid, quote_ident(nspname) as name,
        format('create schema if not exists %I;', nspname) as sql
      from pg_namespace n where ${isPulled("pg_namespace", "n.oid", "n.oid")}`,
  },
  {
    kind: "extension",
    catalog: "pg_extension",
    sql: `select oid, quote_ident(extname) as name,
        case when ${isEmbedded("extname")}
          then format('create extension if not exists %I with schema %s;', extname, extnamespace::regnamespace)
          else '' end as sql,
        case when not ${isEmbedded("extname")}
          then 'is not in the embedded Postgres, so its types, functions and operators are only declared'
        end as warning
      from pg_extension where extname <> 'plpgsql'`,
  },
  {
    // Which of these exist depends on the operating system. Sort order has no bearing on types.
    kind: "collation",
    catalog: "pg_collation",
    sql: `select c.oid, quote_ident(collname) as name,
        format('create collation if not exists pg_catalog.%I from pg_catalog."C";', collname) as sql
      from pg_collation c
      where collnamespace = 'pg_catalog'::regnamespace and collname not in ('default', 'C', 'POSIX')
        and c.oid in (select refobjid from pg_depend where refclassid = 'pg_collation'::regclass and objid >= 16384)`,
  },
  {
    kind: "collation",
    catalog: "pg_collation",
    loss: "has another sort order",
    sql: `select c.oid, name,
        format('create collation %s (provider = %s, locale = %L%s);', name,
          case collprovider when 'i' then 'icu' when 'b' then 'builtin' else 'libc' end,
          -- The column of the locale was renamed in versions 15 and 17.
          coalesce(to_json(c) ->> 'colllocale', to_json(c) ->> 'colliculocale', collcollate),
          ${when("not collisdeterministic", "', deterministic = false'")}) as sql,
        format(case when collisdeterministic then 'create collation %s from pg_catalog."C";'
          else 'create collation %s (provider = icu, locale = ''und'', deterministic = false);' end, name) as fallback,
        ${isExtensionMember("pg_collation", "c.oid")} as quiet
      from pg_collation c, ${qualified("collnamespace", "collname")} as name
      where ${isPulled("pg_collation", "c.oid", "collnamespace")}`,
  },
  textSearch("text search dictionary", "pg_ts_dict", "dict", "template"),
  textSearch("text search configuration", "pg_ts_config", "cfg", "copy"),
  {
    // The real servers' options say where other databases are, and how to log in to them.
    kind: "server",
    catalog: "pg_foreign_server",
    sql: `select 0 as oid, 'safeql' as name,
        E'create foreign data wrapper safeql;\\ncreate server safeql foreign data wrapper safeql;' as sql
      where exists (select from pg_foreign_table)`,
  },
];
