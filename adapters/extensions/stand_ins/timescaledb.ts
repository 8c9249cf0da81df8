import { aggregates, functions, type StandIn } from "./declare.ts";

const SCHEDULE =
  "schedule_interval interval = null, initial_start timestamptz = null, timezone text = null";
const ONCE = "if_not_exists boolean = false";

const BUCKETS = [
  ...["timestamp", "timestamptz", "date"].flatMap((type) =>
    ["", `, origin ${type}`, ', "offset" interval']
      .map((shift) => `(bucket_width interval, ts ${type}${shift}) ${type}`)
  ),
  '(bucket_width interval, ts timestamptz, timezone text, origin timestamptz = null, "offset" interval = null) timestamptz',
  ...["smallint", "integer", "bigint"].flatMap((type) =>
    ["", `, "offset" ${type}`]
      .map((shift) => `(bucket_width ${type}, ts ${type}${shift}) ${type}`)
  ),
];

/** `time_bucket_gapfill` is left out on purpose: it adds rows in which even `count(*)` is null. */
export const TIMESCALEDB: StandIn = {
  members:
    /^_?timescaledb_|^(?:time_bucket(?:_gapfill)?|locf|interpolate|histogram|first|last|by_range|by_hash|approximate_row_count|create_hypertable|add_dimension|hypertable_\w+|chunks?_\w+_(?:stats|size)|\w+_chunks?(?:_skipping|_concurrently)?|(?:add|remove)_\w+_policy|(?:add|alter|delete|run)_job|set_(?:integer_now_func|number_partitions|partitioning_interval|chunk_time_interval)|(?:attach|detach|show)_tablespaces?|convert_to_(?:row|column)store|refresh_continuous_aggregate|get_telemetry_report|(?:generate|to)_uuidv7\w*|uuid_(?:timestamp\w*|version))$/,
  get script(): string {
    return [
      "create schema _timescaledb_internal; create type _timescaledb_internal.dimension_info as ();",
      functions("immutable", { time_bucket: BUCKETS }),
      aggregates({ "first last": ["(anyelement, anycompatible) anyelement"] }),
      functions("volatile", {
        create_hypertable: [
          `(relation regclass, time_column_name name, partitioning_column name = null,
            number_partitions integer = null, associated_schema_name name = null,
            associated_table_prefix name = null, chunk_time_interval anyelement = null::bigint,
            create_default_indexes boolean = true, ${ONCE}, partitioning_func regproc = null,
            migrate_data boolean = false, time_partitioning_func regproc = null) table (
            hypertable_id integer, schema_name name, table_name name, created boolean)`,
          `(relation regclass, dimension _timescaledb_internal.dimension_info,
            create_default_indexes boolean = true, ${ONCE}, migrate_data boolean = false) table (
            hypertable_id integer, created boolean)`,
        ],
        by_range: [
          "(column_name name, partition_interval anyelement = null::bigint, partition_func regproc = null) _timescaledb_internal.dimension_info",
        ],
        by_hash: [
          "(column_name name, number_partitions integer, partition_func regproc = null) _timescaledb_internal.dimension_info",
        ],
        add_dimension: [
          `(hypertable regclass, column_name name, number_partitions integer = null,
            chunk_time_interval anyelement = null::bigint, partitioning_func regproc = null, ${ONCE}) table (
            dimension_id integer, schema_name name, table_name name, column_name name, created boolean)`,
          `(hypertable regclass, dimension _timescaledb_internal.dimension_info, ${ONCE}) table (
            dimension_id integer, created boolean)`,
        ],
        set_chunk_time_interval: [
          "(hypertable regclass, chunk_time_interval anyelement, dimension_name name = null) void",
        ],
        add_retention_policy: [
          `(relation regclass, drop_after "any" = null, ${ONCE}, ${SCHEDULE}, drop_created_before interval = null) integer`,
        ],
        add_compression_policy: [
          `(hypertable regclass, compress_after "any" = null, ${ONCE}, ${SCHEDULE}, compress_created_before interval = null) integer`,
        ],
        add_columnstore_policy: [
          `(hypertable regclass, after "any" = null, ${ONCE}, ${SCHEDULE}, created_before interval = null)`,
        ],
        add_continuous_aggregate_policy: [
          `(continuous_aggregate regclass, start_offset "any", end_offset "any", schedule_interval interval,
            ${ONCE}, initial_start timestamptz = null, timezone text = null) integer`,
        ],
        refresh_continuous_aggregate: [
          '(continuous_aggregate regclass, window_start "any", window_end "any", force boolean = false)',
        ],
        remove_retention_policy: [
          "(relation regclass, if_exists boolean = false) void",
        ],
        remove_compression_policy: [
          "(hypertable regclass, if_exists boolean = false) boolean",
        ],
        remove_continuous_aggregate_policy: [
          `(continuous_aggregate regclass, ${ONCE}, if_exists boolean = null) void`,
        ],
      }),
    ].join("\n");
  },
};
