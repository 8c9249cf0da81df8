import type { Gap } from "../gaps/gap.ts";
import type { StandIn } from "./stand_ins/declare.ts";
import { HTTP } from "./stand_ins/http.ts";
import { PG_CRON } from "./stand_ins/pg_cron.ts";
import { PG_JSONSCHEMA } from "./stand_ins/pg_jsonschema.ts";
import { PG_NET } from "./stand_ins/pg_net.ts";
import { PGJWT } from "./stand_ins/pgjwt.ts";
import { POSTGIS } from "./stand_ins/postgis.ts";
import { SUPABASE_VAULT } from "./stand_ins/supabase_vault.ts";
import { TIMESCALEDB } from "./stand_ins/timescaledb.ts";
import { EXTENSION_PACKAGES } from "./packages.ts";

/** Extensions that the embedded Postgres has no build of. To know their names keeps every other name checked. */
export const STAND_INS: ReadonlyMap<string, StandIn> = new Map(Object.entries(
  {
    http: HTTP,
    pg_cron: PG_CRON,
    pg_jsonschema: PG_JSONSCHEMA,
    pg_net: PG_NET,
    pgjwt: PGJWT,
    postgis: POSTGIS,
    postgres_fdw: {
      script: "create foreign data wrapper postgres_fdw",
      members: /^postgres_fdw_/,
    },
    supabase_vault: SUPABASE_VAULT,
    timescaledb: TIMESCALEDB,

    dblink: { members: /^dblink/ },
    hypopg: { members: /(?:^|\.)hypopg/ },
    index_advisor: { members: /^index_advisor$/ },
    pg_graphql: { schema: "graphql", members: /^graphql\./ },
    pg_repack: { members: /^repack\b/ },
    pg_stat_monitor: { members: /(?:^|\.)pg_stat_monitor/ },
    pg_tle: { schema: "pgtle", members: /^pgtle\./ },
    pgaudit: {},
    pgmq: { schema: "pgmq", members: /^pgmq\./ },
    pgrouting: { requires: "postgis", members: /^_?pgr_/ },
    pgsodium: { schema: "pgsodium", members: /^pgsodium(?:_masks)?\b/ },
    plpgsql_check: { members: /^plpgsql_(?:check|profiler|coverage|show)/ },
    postgis_raster: {
      requires: "postgis",
      members: /^raster$|\.raster_(?:columns|overviews)$/,
    },
    postgis_tiger_geocoder: {
      requires: "postgis",
      schema: "tiger",
      members:
        /^tiger(?:_data)?\b|^(?:(?:reverse_)?geocode|normalize_address|pprint_addy|norm_addy)/,
    },
    postgis_topology: {
      requires: "postgis",
      schema: "topology",
      members: /^topology\.|topo/,
    },
    wrappers: {
      members: /_fdw_(?:handler|validator|meta)$|\.wrappers_fdw_stats$/,
    },
  } satisfies Record<string, StandIn>,
));

export const OWN_SERVER =
  "For a full check, set connectionUrl to a server that has it.";

/** What is lacking once an extension that has no build is created. `where` is the engine, for the message. */
export function extensionGap(name: string, where: string): Gap {
  const standIn = STAND_INS.get(name);
  const needed = EXTENSION_PACKAGES.get(name);
  return {
    cause: standIn && "script" in standIn
      ? `${where} has only a part of extension "${name}"`
      : `extension "${name}" is not in ${where}`,
    advice: needed
      ? `For a full check, add the npm package ${needed} to the project.`
      : OWN_SERVER,
    leftOut: [],
    // Of an unknown extension, only tables that have its name can be told from typos.
    members: standIn
      ? standIn.members?.source
      : `(?:^|\\.)_?(?:pg_?)?${
        name.replace(/^pg_?/, "").replace(/\W/g, ".")
      }(?:$|[_.])`,
    ...!standIn && { isOpen: true },
  };
}
