// deno-fmt-ignore-file: the formatter would break the SQL's lines at each `${…}`.

/**
 * Finds the objects of one kind, and writes the SQL for each. It runs with an empty `search_path`, so
 * every name comes out quoted and qualified. `${…}` in these queries is only ever our own SQL.
 */
export interface ObjectQuery {
  /** For messages. */
  kind: string;
  /** The catalog whose OIDs the rows have, by which `pg_depend` knows them. */
  catalog: string;
  /** How the fallback differs, for the warning. */
  loss?: string;
  /**
   * Gives `oid`, `name` and `sql`, and may give: `fallback`, for when the embedded Postgres refuses `sql`;
   * `after`, the keys of objects that must come first although `pg_depend` does not say so; `warning`;
   * and `quiet`, when it is part of a missing extension, which has one warning for all its parts.
   */
  sql: string;
}

/** The setting that lists, while we read, the extensions that the embedded Postgres has. */
export const EXTENSIONS_SETTING = "safeql.extensions";

/** Whether the embedded Postgres has the extension of this name. */
export function isEmbedded(name: string): string {
  return `${name} = any (string_to_array(current_setting('${EXTENSIONS_SETTING}'), ','))`;
}

function isUserSchema(oid: string): string {
  return `${oid} in (select oid from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema')`;
}

/** Whether an object needs a statement: it is no part of another, nor of an extension that will be there. */
export function isPulled(
  catalog: string,
  oid: string,
  schema?: string,
): string {
  return `${schema ? isUserSchema(schema) : `${oid} >= 16384`} and not exists (
    select from pg_depend part
    where part.classid = '${catalog}'::regclass and part.objid = ${oid} and part.objsubid = 0
      and (part.deptype = 'i' or part.deptype = 'e'
        and part.refobjid in (select oid from pg_extension where ${isEmbedded("extname")})))`;
}

export function isExtensionMember(catalog: string, oid: string): string {
  return `exists (select from pg_depend member
    where member.classid = '${catalog}'::regclass and member.objid = ${oid} and member.deptype = 'e')`;
}

export function qualified(schema: string, name: string): string {
  return `format('%s.%I', ${schema}::regnamespace, ${name})`;
}

/** `text` if the condition holds, else nothing. */
export function when(condition: string, text: string): string {
  return `case when ${condition} then ${text} else '' end`;
}

/** A COLLATE clause, unless the collation is the type's own. */
export function collate(collation: string, type: string): string {
  return when(
    `${collation} <> (select typcollation from pg_type where oid = ${type})`,
    `' collate ' || ${collation}::regcollation`,
  );
}

/** A column's name and type. `a` is its row of `pg_attribute`. Postgres 16 reserved `system_user`. */
export const TYPED_COLUMN: string = `
  case a.attname when 'system_user' then '"system_user"' else quote_ident(a.attname) end
  || ' ' || format_type(a.atttypid, a.atttypmod)
  || ${collate("a.attcollation", "a.atttypid")}`;

/** A relation's columns in brackets, one a line. `column` may use `a` and its row `d` of `pg_attrdef`. */
export function columnList(relation: string, column: string): string {
  return `(select '(' || coalesce(string_agg(E'\\n  ' || ${column}, ',' order by a.attnum) || E'\\n', '') || ')'
    from pg_attribute a left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
    where a.attrelid = ${relation} and a.attnum > 0 and not a.attisdropped)`;
}
