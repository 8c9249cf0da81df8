import type { Entries } from "./entries.ts";
import { OID } from "../tree/oids.ts";

/** Its OID in `pg_language`. */
const SQL_LANGUAGE = 14;

/** The rows of a query as a JSON array of objects. */
function rows(query: string): string {
  return `pg_catalog.to_json(array(select pg_catalog.to_json(r) from (${query}) r))`;
}

function schemaOf(namespace: string): string {
  return `(select nspname from pg_catalog.pg_namespace where oid = ${namespace})`;
}

/** Postgres 18 can mark a column NOT NULL without looking at the rows that it has. */
function provenNotNull(attribute: string): string {
  return `(${attribute}.attnotnull and not exists (
    select from pg_catalog.pg_constraint
    where conrelid = ${attribute}.attrelid and contype = 'n'
      and not convalidated and conkey[1] = ${attribute}.attnum))`;
}

const HEIRS = `case when c.relhassubclass then array(
  with recursive heir(oid) as (
    select inhrelid from pg_catalog.pg_inherits where inhparent = c.oid
    union select inhrelid from pg_catalog.pg_inherits, heir where inhparent = heir.oid
  ) select oid from heir) else '{}' end`;

function extensionOf(catalog: string, oid: string): string {
  return `case when ${oid} >= 16384 then (
    select extname from pg_catalog.pg_depend join pg_catalog.pg_extension x on x.oid = refobjid
    where classid = 'pg_catalog.${catalog}'::pg_catalog.regclass and objid = ${oid} and deptype = 'e') end`;
}

/**
 * Finds an infinite date or interval in a stored tree: the bytes of the greatest or least integer.
 * To turn the tree into SQL would wait for a lock on its table.
 */
const INFINITY =
  "':consttype (1082|1114|1184|1186) [^}]*[[] (((-1|255) ){3,7}127|(0 ){3,7}-?128) '";

const MAY_BE_INFINITE = `case
  when (select typcategory from pg_catalog.pg_type where oid = a.atttypid) in ('D', 'T') then exists (
    select from pg_catalog.pg_attribute h join pg_catalog.pg_depend d
      on d.refclassid = 'pg_catalog.pg_class'::pg_catalog.regclass
        and d.refobjid = h.attrelid and d.refobjsubid = h.attnum
    where h.attrelid = any(heirs || c.oid) and h.attname = a.attname and case d.classid
      when 'pg_catalog.pg_attrdef'::pg_catalog.regclass then
        (select adbin::text from pg_catalog.pg_attrdef where oid = d.objid)
      when 'pg_catalog.pg_constraint'::pg_catalog.regclass then
        (select conbin::text from pg_catalog.pg_constraint where oid = d.objid)
      when 'pg_catalog.pg_class'::pg_catalog.regclass then
        (select pg_catalog.concat(indexprs, indpred) from pg_catalog.pg_index where indexrelid = d.objid)
    end ~ ${INFINITY})
  else false end`;

const COLUMNS = `
  select a.attnum as number, a.attname as name, a.atttypid::int8 as type,
    a.attnotnull as required, ${provenNotNull("a")} as "notNull",
    c.relkind = 'p' or not c.relhassubclass or not exists (
      select from pg_catalog.pg_attribute h
      where h.attrelid = any(heirs) and h.attname = a.attname and not ${
  provenNotNull("h")
}
    ) as "notNullInHeirs",
    a.atthasdef or a.attidentity <> '' as filled, a.attgenerated <> '' as generated,
    ${MAY_BE_INFINITE} as "mayBeInfinite",
    case when a.atthasdef and not a.attnotnull then (
      select adbin::text from pg_catalog.pg_attrdef where adrelid = c.oid and adnum = a.attnum
    ) end as expression
  from pg_catalog.pg_attribute a
  where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped order by a.attnum`;

// An operator class of its own may tell apart values that = finds equal.
const UNIQUE_INDEXES = `
  select (indkey::int2[])[0:indnkeyatts - 1] as columns,
    array(select (select opcintype::int8 from pg_catalog.pg_opclass where oid = class)
      from pg_catalog.unnest(indclass::oid[]) class) as "comparedAs",
    indexprs::text as expressions, indpred::text as predicate
  from pg_catalog.pg_index
  where indrelid = c.oid and indisunique and indisvalid and indimmediate
    and not exists (
      select from pg_catalog.pg_opclass where oid = any(indclass::oid[])
        and not opcdefault and opcname !~ '^(text|varchar|bpchar)_(pattern_)?ops$')`;

/** That `k` is a foreign key, and not one of the rows that Postgres adds for each partition of a key's target. */
const IS_FOREIGN_KEY = `k.contype = 'f' and k.conrelid is distinct from
  (select conrelid from pg_catalog.pg_constraint where oid = k.conparentid)`;

// A temporal key matches by overlap, and a nondeterministic collation by more than another's equality.
const FOREIGN_KEYS = `
  select k.conkey as columns, k.confrelid::int8 as target,
    array(select (select attname from pg_catalog.pg_attribute where attrelid = k.confrelid and attnum = number)
      from pg_catalog.unnest(k.confkey) number) as "targetColumns",
    k.confdeltype not in ('a', 'r') or k.confupdtype not in ('a', 'r') as cascades
  from pg_catalog.pg_constraint k
  where k.conrelid = c.oid and ${IS_FOREIGN_KEY} and k.convalidated and not k.condeferrable
    and not exists (select from pg_catalog.pg_operator where oid = any(k.conpfeqop) and oprname <> '=')
    and not exists (select from pg_catalog.pg_attribute
      where attrelid = k.confrelid and attnum = any(k.confkey)
        and not (select collisdeterministic from pg_catalog.pg_collation where oid = attcollation))`;

const SQL_BODY = `
  select p.prosqlbody::text as tree, p.prosrc as source, p.proargdefaults::text as defaults,
    ${
  rows(`select coalesce(p.proargnames[i], '') as name, type::int8
      from pg_catalog.unnest(coalesce(p.proallargtypes, p.proargtypes::oid[])) with ordinality as input (type, i)
      where coalesce(p.proargmodes[i], 'i') in ('i', 'b', 'v') order by i`)
} as inputs,
    p.prorettype::int8 as result, p.proretset as "isSet", p.prosecdef as definer,
    exists (select from pg_catalog.pg_type where oid = any(p.proargtypes::oid[]) and typtype = 'p')
      as "isPolymorphic",
    coalesce(p.proconfig, '{}') as settings, pg_catalog.current_schemas(false) as "sessionPath"
  where p.oid >= 16384 and p.prolang = ${SQL_LANGUAGE} and p.prokind = 'f'
    and not exists (select from pg_catalog.pg_depend
      where classid = 'pg_catalog.pg_proc'::pg_catalog.regclass and objid = p.oid and deptype = 'e')`;

function columnOrigin(relation: string, number: string): string {
  return `(select pg_catalog.json_build_object('schema', ${
    schemaOf("relnamespace")
  }, 'table', relname,
      'column', (select attname from pg_catalog.pg_attribute where attrelid = ${relation} and attnum = ${number}))
    from pg_catalog.pg_class where oid = ${relation})`;
}

/** What decides how a driver reads a column: an `int4` is a number, where the `int8` that it refers to is not. */
function decodedAs(relation: string, number: string): string {
  return `(select case when typcategory = 'S' then ${OID.text}
      when ${OID.int2} in (t.oid, typbasetype) then ${OID.int4}
      else coalesce(nullif(typbasetype, 0), t.oid) end
    from pg_catalog.pg_attribute join pg_catalog.pg_type t on t.oid = atttypid
    where attrelid = ${relation} and attnum = ${number})`;
}

// It starts from a row that leads to any column of the table.
const LINKS = `
  with recursive link(source, own, target, other) as (
    select 0::oid, 0::int2, c.oid, 0::int2
    union select link.target, pair.* from link, lateral (
      select pg_catalog.unnest(k.conkey) as own, k.confrelid, pg_catalog.unnest(k.confkey) as other
      from pg_catalog.pg_constraint k where k.conrelid = link.target and ${IS_FOREIGN_KEY}
    ) pair where link.other in (0, pair.own)
      and ${decodedAs("link.target", "pair.own")} = ${
  decodedAs("pair.confrelid", "pair.other")
}
  ) select ${columnOrigin("source", "own")} as from, ${
  columnOrigin("target", "other")
} as to
  from link where own <> 0`;

const TRIGGERS = `
  select distinct t.tgtype as events, p.proname as function, p.prosrc as source,
    (select lanname from pg_catalog.pg_language where oid = p.prolang) as language,
    pg_catalog.encode(t.tgargs, 'escape') as arguments
  from pg_catalog.pg_trigger t join pg_catalog.pg_proc p on p.oid = t.tgfoid
  where t.tgrelid = any(heirs || c.oid) and t.tgenabled <> 'D'
    and t.tgtype & 1 <> 0 and t.tgtype & 66 <> 0`;

const RULES = `
  select rulename as name, ev_type as event from pg_catalog.pg_rewrite
  where ev_class = c.oid and is_instead and ev_type <> '1' order by rulename`;

const SELECTS: Record<keyof Entries, (oids: string) => string> = {
  relations: (oids) => `
    select c.oid::int8, ${
    schemaOf("c.relnamespace")
  } as schema, c.relname as name,
      c.relkind as kind, ${rows(COLUMNS)} as columns,
      ${rows(UNIQUE_INDEXES)} as "uniqueIndexes",
      ${rows(FOREIGN_KEYS)} as "foreignKeys", c.relrowsecurity as "hidesRows",
      ${
    rows(`select conbin::text as tree, not connoinherit as inherited
        from pg_catalog.pg_constraint
        where conrelid = c.oid and contype = 'c' and convalidated order by conname`)
  } as checks,
      ${rows(LINKS)} as links,
      ${rows(TRIGGERS)} as triggers,
      ${rows(RULES)} as rules,
      (select ev_action::text from pg_catalog.pg_rewrite
        where ev_class = c.oid and ev_type = '1') as definition,
      heirs <> '{}' as "hasHeirs",
      exists (select from pg_catalog.pg_foreign_table where ftrelid = any(heirs))
        as "hasForeignHeirs"
    from pg_catalog.pg_class c, lateral (select ${HEIRS} as heirs offset 0) family
    where c.oid = any(${oids})`,

  operators: (oids) => `
    select o.oid::int8, o.oprname as name, o.oid < 16384 as "builtIn",
      o.oprcode::oid::int8 as function,
      exists (select from pg_catalog.pg_amop
        where amopopr in (o.oid, o.oprnegate) and amopmethod = 403) as ordering
    from pg_catalog.pg_operator o where o.oid = any(${oids})`,

  functions: (oids) => `
    select p.oid::int8, p.proname as name, p.pronamespace = 11 and p.oid < 16384 as "builtIn",
      ${extensionOf("pg_proc", "p.oid")} as extension,
      p.proisstrict as strict, p.provolatile as volatility,
      array(select (select typname from pg_catalog.pg_type where oid = type)
        from pg_catalog.unnest(p.proargtypes::oid[]) type) as "argumentTypes",
      ${
    rows(`select pg_catalog.row_number() over () as number,
          coalesce(p.proargnames[i], '') as name, p.proallargtypes[i]::int8 as type
        from pg_catalog.generate_subscripts(p.proargmodes, 1) i
        where p.proargmodes[i] in ('o', 'b', 't')`)
  } as outputs,
      (select pg_catalog.to_json(body) from (${SQL_BODY}) body) as body
    from pg_catalog.pg_proc p where p.oid = any(${oids})`,

  types: (oids) => `
    select t.oid::int8, ${
    schemaOf("t.typnamespace")
  } as schema, t.typname as name,
      t.typtype as kind, t.typbasetype::int8 as base,
      coalesce((select e.oid::int8 from pg_catalog.pg_type e
        where e.oid = t.typelem and e.typarray = t.oid), 0) as element,
      t.typnotnull as "notNull", t.typdefault is not null as "hasDefault",
      t.oid >= 16384 and exists (select from pg_catalog.pg_cast
        where castsource = t.oid and casttarget = ${OID.json} and castmethod = 'f') as "castsToJson",
      ${extensionOf("pg_type", "t.oid")} as extension,
      t.typtype = 'd' and (coalesce(t.typdefaultbin::text, '') ~ ${INFINITY} or exists (
        select from pg_catalog.pg_constraint k
        where contypid = t.oid and k.conbin::text ~ ${INFINITY})) as "mayBeInfinite",
      ${
    rows(`select oid::int8, enumlabel as label from pg_catalog.pg_enum
        where enumtypid = t.oid order by enumsortorder`)
  } as labels,
      ${
    rows(
      `select attnum as number, attname as name, atttypid::int8 as type, atttypmod as modifier
        from pg_catalog.pg_attribute
        where attrelid = t.typrelid and attnum > 0 and not attisdropped
        order by attnum`,
    )
  } as attributes,
      array(select conbin::text from pg_catalog.pg_constraint
        where contypid = t.oid and contype = 'c' and convalidated order by conname) as checks
    from pg_catalog.pg_type t where t.oid = any(${oids})`,

  collations: (oids) => `
    select oid::int8, collisdeterministic as deterministic
    from pg_catalog.pg_collation where oid = any(${oids})`,
};

/** A query with one row for each of these objects, whose one column is its entry as JSON. */
export function entriesQuery(kind: keyof Entries, oids: number[]): string {
  const select = SELECTS[kind](`'{${oids.join()}}'::pg_catalog.oid[]`);
  return `select pg_catalog.to_json(entry) from (${select}) entry`;
}

/** The OIDs of some of the user's tables that were made after this one, and are not yet `known`. */
export function tablesAfter(oid: number, known: number[]): string {
  return `select oid from pg_catalog.pg_class
    where oid > ${Math.max(oid, 16383)} and relkind = 'r' and not relispartition
      and oid <> all('{${known.join()}}'::pg_catalog.oid[])
    order by oid limit ${Math.min(2 * known.length, 32)}`;
}

/** The OID, schema and name of each of the user's tables and views, and whether its bare name finds it. */
export const USER_RELATIONS = `
  select c.oid, n.nspname, c.relname, pg_catalog.pg_table_is_visible(c.oid)
  from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p', 'v', 'm', 'f')
    and n.nspname !~ '^pg_' and n.nspname <> 'information_schema'
    and not exists (select from pg_catalog.pg_depend
      where classid = 'pg_catalog.pg_class'::pg_catalog.regclass and objid = c.oid and deptype = 'e')
  order by n.nspname, c.relname`;

export const SERVER_VERSION =
  "select pg_catalog.current_setting('server_version_num')::int4 / 10000";
