import type { PostgresFailure } from "@safeql/core/internal/describe";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import { addGap, type Gap } from "../gaps/gap.ts";
import { extensionGap, STAND_INS } from "./stand_in_table.ts";

export const THE_SERVER = "the server";

const CREATES =
  /^create\s+extension\s+(?:if\s+not\s+exists\s+)?"?([\w-]+)"?(?:[^]*?\bschema\s+("[^"]+"|\w+))?/i;
/** Not installed, in the words of any version; not preloaded; or only for one database, as pg_cron is. */
const UNAVAILABLE =
  /is not available$|^could not open extension control file|preload|^can only create extension in database/;

/**
 * A repair that runs a stand-in's script as ordinary statements, in a shadow database whose server lacks
 * the extension. It adds what each lacks to `gaps`.
 */
export function serverStandIns(
  gaps: Gap[],
): (failure: PostgresFailure, sql: string) => string[] | undefined {
  const created = new Set<string>();
  return ({ message }, sql) => {
    // To the server it is no extension, so there is none to comment on, alter or drop.
    const absent = /^extension "(.+)" does not exist$/.exec(message)?.[1];
    if (absent && created.has(absent)) return [];
    const [, name, written] = CREATES.exec(sql) ?? [];
    const standIn = STAND_INS.get(name);
    if (!standIn || !UNAVAILABLE.test(message)) return undefined;
    if (created.has(name)) return [];
    created.add(name);
    addGap(gaps, {
      ...extensionGap(name, THE_SERVER),
      advice: "For a full check, install it there.",
    });
    const schema = standIn.schema
      ? quoteIdentifier(standIn.schema)
      : written ?? "public";
    const script = (standIn.script ?? "").replaceAll(
      "@extschema@",
      () => schema,
    );
    // A function's own setting is undone when it returns, which SET LOCAL in a file's transaction is not.
    return [
      ...standIn.schema ? [`create schema if not exists ${schema}`] : [],
      `create function pg_temp.stand_in() returns void language plpgsql set search_path = ${schema}
        as $stand_in$begin execute $script$${script}$script$; end$stand_in$;
      select pg_temp.stand_in(); drop function pg_temp.stand_in`,
    ];
  };
}
