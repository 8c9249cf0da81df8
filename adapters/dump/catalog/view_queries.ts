// deno-fmt-ignore-file: the formatter would break the SQL's lines at each `${…}`.
import {
  columnList,
  isPulled,
  type ObjectQuery,
  TYPED_COLUMN,
  when,
} from "./object_query.ts";
import { IS_PULLED, QUIET } from "./table_queries.ts";

/** The statement that gives a trigger or a rule its firing mode, unless that is the usual one. */
function firing(what: string, mode: string, name: string): string {
  return when(
    `${mode} <> 'O'`,
    `format(E'\\nalter table %s %s ${what} %I;', r.oid::regclass,
      case ${mode} when 'D' then 'disable' when 'R' then 'enable replica' else 'enable always' end, ${name})`,
  );
}

/** Views, and what else rewrites or intercepts a statement. */
export const VIEW_QUERIES: ObjectQuery[] = [
  {
    kind: "view",
    catalog: "pg_class",
    loss: "is a table whose columns are all nullable",
    sql: `select r.oid, r.oid::regclass::text as name, ${QUIET},
        case r.relkind
          when 'v' then format(E'create view %s%s as\\n%s', r.oid::regclass,
            ' with (' || array_to_string(r.reloptions, ', ') || ')', pg_get_viewdef(r.oid))
          else format(E'create materialized view %s as\\n%s\\n  with no data;', r.oid::regclass,
            rtrim(pg_get_viewdef(r.oid), ';'))
        end as sql,
        format('create table %s %s;', r.oid::regclass, ${columnList("r.oid", TYPED_COLUMN)}) as fallback
      from pg_class r where r.relkind in ('v', 'm') and ${IS_PULLED}`,
  },
  {
    // Arguments to the user's own functions are left out: a webhook's hold its URL and its key.
    kind: "trigger",
    catalog: "pg_trigger",
    sql: `select t.oid, format('%s.%I', r.oid::regclass, tgname) as name, ${QUIET},
        case when ${isPulled("pg_proc", "tgfoid")}
          then left(definition, strpos(definition, call) + length(call) - 1) || ')' else definition end
        || ';' || ${firing("trigger", "tgenabled", "tgname")} as sql
      from pg_trigger t join pg_class r on r.oid = tgrelid,
        pg_get_triggerdef(t.oid) as definition, format('EXECUTE FUNCTION %s(', tgfoid::regproc) as call
      where not tgisinternal and tgparentid = 0 and ${IS_PULLED}`,
  },
  {
    kind: "rule",
    catalog: "pg_rewrite",
    sql: `select w.oid, format('%s.%I', r.oid::regclass, rulename) as name, ${QUIET},
        pg_get_ruledef(w.oid) || ${firing("rule", "ev_enabled", "rulename")} as sql
      from pg_rewrite w join pg_class r on r.oid = ev_class where ev_type <> '1' and ${IS_PULLED}`,
  },
];
