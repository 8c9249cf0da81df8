// deno-fmt-ignore-file: the formatter would break the SQL's lines at each `${…}`.
import {
  collate,
  columnList,
  isExtensionMember,
  isPulled,
  type ObjectQuery,
  qualified,
  TYPED_COLUMN,
  when,
} from "./object_query.ts";

/** `columns` may use `t`, the row of `pg_type`, and its `name`. */
function types(
  kind: string,
  typtype: string,
  columns: string,
  loss?: string,
): ObjectQuery {
  return {
    kind,
    catalog: "pg_type",
    loss,
    sql: `select t.oid, name, ${isExtensionMember("pg_type", "t.oid")} as quiet, ${columns}
      from pg_type t, ${qualified("t.typnamespace", "t.typname")} as name
      where t.typtype = '${typtype}' and ${isPulled("pg_type", "t.oid", "t.typnamespace")}`,
  };
}

/**
 * A base type is written in C. This one has its name and takes any text, and any modifier:
 * `array_ndims` happens to turn a modifier list into an integer.
 */
const STAND_IN = `create type %1$s;
create function %2$s(cstring) returns %1$s language internal immutable strict as ''textin'';
create function %3$s(%1$s) returns cstring language internal immutable strict as ''textout'';
create function %4$s(cstring[]) returns integer language internal immutable strict as ''array_ndims'';
create type %1$s (input = %2$s, output = %3$s, typmod_in = %4$s, like = text, category = %5$L%6$s);`;

const STAND_IN_FUNCTIONS = ["in", "out", "typmod"]
  .map((job) => qualified("t.typnamespace", `'safeql_${job}_' || t.typname`))
  .join(", ");

const DOMAIN =
  `format('create domain %s as %s', name, format_type(t.typbasetype, t.typtypmod))
  || ${collate("t.typcollation", "t.typbasetype")} || ${when("t.typnotnull", "' not null'")}`;

const RANGE =
  `format('create type %s as range (subtype = %s, multirange_type_name = %s);', name,
  format_type(rngsubtype, null),
  (select ${qualified("m.typnamespace", "m.typname")} from pg_type m where m.oid = rngmultitypid))`;

export const TYPE_QUERIES: ObjectQuery[] = [
  types(
    "type",
    "b",
    `format('${STAND_IN}', name, ${STAND_IN_FUNCTIONS}, t.typcategory,
      ${when("t.typispreferred", "', preferred = true'")}
      || ${when("t.typcollation <> 0", "', collatable = true'")}) as sql`,
  ),
  types(
    "enum",
    "e",
    `format('create type %s as enum (%s);', name,
      (select string_agg(E'\\n  ' || quote_literal(enumlabel), ',' order by enumsortorder) || E'\\n'
       from pg_enum where enumtypid = t.oid)) as sql`,
  ),
  types(
    "domain",
    "d",
    // A constraint cannot be added once the domain is in an array column, so the valid ones go inline.
    `${DOMAIN} || coalesce(' default ' || pg_get_expr(t.typdefaultbin, 0), '')
      || coalesce((
        select string_agg(format(E'\\n  constraint %I %s', conname, pg_get_constraintdef(c.oid)), '' order by conname)
        from pg_constraint c where contypid = t.oid and contype = 'c' and convalidated), '') || ';' as sql,
    ${DOMAIN}
      || ${when("t.typdefaultbin is not null", "format(' default coalesce(null::%s)', format_type(t.typbasetype, null))")}
      || ';' as fallback`,
    "has no checks",
  ),
  types(
    "type",
    "c",
    `format('create type %s as %s;', name, ${columnList("t.typrelid", TYPED_COLUMN)}) as sql`,
  ),
  types(
    "range",
    "r",
    `(select ${RANGE} from pg_range where rngtypid = t.oid) as sql`,
  ),
  {
    kind: "constraint",
    catalog: "pg_constraint",
    sql: `select c.oid, format('%I of %s', conname, contypid::regtype) as name,
        format('alter domain %s add constraint %I %s;', contypid::regtype, conname, pg_get_constraintdef(c.oid)) as sql
      from pg_constraint c join pg_type t on t.oid = contypid
      where not convalidated and ${isPulled("pg_type", "t.oid", "t.typnamespace")}`,
  },
];
