// deno-fmt-ignore-file: the formatter would break the SQL's lines at each `${…}`.
import { STAND_IN_BODY } from "@safeql/core/internal/describe";
import {
  isExtensionMember,
  isPulled,
  type ObjectQuery,
  qualified,
  when,
} from "./object_query.ts";

/** Only Postgres itself can call a function that takes or gives one of these. */
const INTERNAL_TYPES =
  `array['internal', 'cstring', 'cstring[]', 'language_handler', 'fdw_handler',
  'index_am_handler', 'table_am_handler', 'tsm_handler']::regtype[]::oid[]`;

/** `columns` may use `p`, the row of `pg_proc`, and its `name` and `arguments`. */
function routines(
  kind: string,
  prokinds: string,
  loss: string,
  columns: string,
): ObjectQuery {
  return {
    kind,
    catalog: "pg_proc",
    loss,
    sql: `select p.oid, p.oid::regprocedure::text as name, ${isExtensionMember("pg_proc", "p.oid")} as quiet, ${columns}
      from pg_proc p left join pg_aggregate g on g.aggfnoid = p.oid,
        ${qualified("p.pronamespace", "p.proname")} as name, pg_get_function_arguments(p.oid) as arguments
      where p.prokind in (${prokinds}) and ${isPulled("pg_proc", "p.oid", "p.pronamespace")
    }
        and not (p.proargtypes::oid[] || p.prorettype) && ${INTERNAL_TYPES}`,
  };
}

const signature = (verb: string): string =>
  `format('${verb} %s %s(%s)', case p.prokind when 'p' then 'procedure' else 'function' end, name, arguments)
  || coalesce(' returns ' || pg_get_function_result(p.oid), '') || E'\\n '
  || ${when("p.prokind = 'w'", "' window'")} || ${when("p.proisstrict", "' strict'")}`;

const SIGNATURE = signature("create");
const VOLATILITY = "case p.provolatile when 'i' then ' immutable' when 's' then ' stable' else '' end";

/** The functions in SQL and the trigger functions, as `FunctionBody`. Any setting but the path may be secret. */
export const BODIES: string = `
  select p.oid::regprocedure::text as name,
    ${signature("create or replace")} || ${VOLATILITY} || ' language ' || lanname || ${when(
      "lanname = 'sql'",
      `${when("p.prosecdef", "' security definer'")}
        || coalesce(' set ' || replace(p.proconfig[1], '=""', '=' || quote_literal('')), '')`,
    )} as head,
    case when lanname <> 'sql' then 'trigger' when p.prosqlbody is null then 'string' else 'standard' end as form,
    coalesce(pg_get_function_sqlbody(p.oid), p.prosrc) as body
  from pg_proc p join pg_language l on l.oid = p.prolang,
    ${qualified("p.pronamespace", "p.proname")} as name, pg_get_function_arguments(p.oid) as arguments
  where p.prokind = 'f' and ${isPulled("pg_proc", "p.oid", "p.pronamespace")} and case lanname
    when 'plpgsql' then p.prorettype = 'trigger'::regtype
    when 'sql' then p.prorettype <> 'void'::regtype and not ${isExtensionMember("pg_proc", "p.oid")}
      and strpos(p.prosrc, '${STAND_IN_BODY}') = 0
      and not exists (select from unnest(p.proconfig) setting where setting !~ '^search_path=')
  end`;

const STATE_FUNCTION = qualified("p.pronamespace", "'safeql_state_' || p.proname");

/**
 * Functions are declared with an empty body. The real one may read what is made later, or be in a language
 * that the embedded Postgres lacks, and it is where keys and passwords are found.
 */
export const ROUTINE_QUERIES: ObjectQuery[] = [
  routines(
    "function",
    "'f', 'w', 'p'",
    "is taken to be volatile",
    `${SIGNATURE}
      || ${VOLATILITY}
      || format(' language plpgsql as ''begin %send'';', ${when(
        `not p.proretset and p.prorettype not in ('void'::regtype, 'event_trigger'::regtype)
         and not coalesce(p.proargmodes && '{o,b}', false)`,
        "'return null; '",
      )}) as sql,
    -- PL/pgSQL refuses some pseudo-types, such as "any". A volatile function is never run while loading.
    ${SIGNATURE} || ' language internal as ''pg_num_nulls'';' as fallback`,
  ),
  routines(
    "aggregate",
    "'a'",
    "has another state function",
    `format(E'create aggregate %s(%s) (\\n  %s\\n);', name, coalesce(nullif(arguments, ''), '*'), concat_ws(E',\\n  ',
      'sfunc = ' || g.aggtransfn,
      'stype = ' || format_type(g.aggtranstype, null),
      'finalfunc = ' || nullif(g.aggfinalfn::oid, 0)::regproc,
      case when g.aggfinalextra then 'finalfunc_extra' end,
      'initcond = ' || quote_literal(g.agginitval),
      case g.aggkind when 'h' then 'hypothetical' end)) as sql,
    format(E'create or replace function %1$s(%2$s) returns %3$s\\n  language plpgsql as ''begin return null; end'';\\n'
      'create aggregate %4$s(%5$s) (sfunc = %1$s, stype = %3$s);',
      ${STATE_FUNCTION},
      concat_ws(', ', format_type(p.prorettype, null), (
        select string_agg(format_type(type, null), ', ' order by place)
        from unnest(p.proargtypes) with ordinality as argument (type, place) where place > g.aggnumdirectargs)),
      format_type(p.prorettype, null), name, coalesce(nullif(arguments, ''), '*')) as fallback`,
  ),
  {
    kind: "operator",
    catalog: "pg_operator",
    sql: `select o.oid, o.oid::regoperator::text as name, ${isExtensionMember("pg_operator", "o.oid")} as quiet,
        format('create operator %s.%s (%s);', oprnamespace::regnamespace, oprname, concat_ws(', ',
          'function = ' || oprcode,
          'leftarg = ' || format_type(nullif(oprleft, 0), null),
          'rightarg = ' || format_type(oprright, null),
          case when oprcanhash then 'hashes' end)) as sql
      from pg_operator o where oprcode <> 0 and ${isPulled("pg_operator", "o.oid", "oprnamespace")}`,
  },
  {
    // ORDER BY, GROUP BY, DISTINCT and unique keys find a type's comparisons through these.
    kind: "operator class",
    catalog: "pg_opclass",
    sql: `select c.oid, format('%s using %s', name, amname) as name,
        ${isExtensionMember("pg_opclass", "c.oid")} as quiet,
        format(E'create operator class %s%s for type %s using %s as\\n  %s;', name,
          ${when("opcdefault", "' default'")}, format_type(opcintype, null), amname, concat_ws(E',\\n  ',
            (select string_agg(format('operator %s %s', amopstrategy, amopopr::regoperator), E',\\n  ' order by amopstrategy)
             from pg_amop where (amopfamily, amoplefttype, amoprighttype) = (opcfamily, opcintype, opcintype)),
            (select 'function 1 ' || amproc::regprocedure from pg_amproc
             where (amprocfamily, amproclefttype, amprocrighttype, amprocnum) = (opcfamily, opcintype, opcintype, 1)))) as sql,
        array(select 'pg_operator:' || amopopr from pg_amop where amopfamily = opcfamily) as after
      from pg_opclass c join pg_am m on m.oid = opcmethod, ${qualified("opcnamespace", "opcname")} as name
      where amname in ('btree', 'hash') and ${isPulled("pg_opclass", "c.oid", "opcnamespace")}`,
  },
  {
    kind: "cast",
    catalog: "pg_cast",
    loss: "goes through text",
    sql: `select c.oid, name, ${isExtensionMember("pg_cast", "c.oid")} as quiet,
        format('create cast %s %s%s;', name, case castmethod when 'f' then 'with function ' || castfunc::regprocedure
          when 'i' then 'with inout' else 'without function' end, context) as sql,
        format('create cast %s with inout%s;', name, context) as fallback
      from pg_cast c,
        format('(%s as %s)', format_type(castsource, null), format_type(casttarget, null)) as name,
        concat(case castcontext when 'i' then ' as implicit' when 'a' then ' as assignment' end) as context
      where ${isPulled("pg_cast", "c.oid")}`,
  },
];
