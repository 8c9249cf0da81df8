import type {
  ServerConnection,
  TextRow,
} from "../postgres/server_connection.ts";

/** The catalogs that checking reads. */
const CATALOGS = [
  ...["namespace", "class", "attribute", "attrdef", "constraint", "index"],
  ...["inherits", "rewrite", "trigger", "policy", "type", "enum", "range"],
  ...["proc", "aggregate", "operator", "cast", "collation"],
];

/** This is the same for as long as no transaction, of any kind, has written anything. */
const ACTIVITY = `select pg_catalog.txid_current_snapshot(),
  pg_catalog.pg_postmaster_start_time(), pg_catalog.current_schemas(false)`;

/** A row's `xmin` is the transaction that last wrote it, so DDL changes a catalog's sum or its count. */
function stamp(catalog: string): string {
  return `(select pg_catalog.count(*) || ' ' || pg_catalog.sum(xmin::text::int8) from pg_catalog.pg_${catalog})`;
}

const STAMPS = `select ${stamp("db_role_setting")},
  pg_catalog.pg_postmaster_start_time(), pg_catalog.current_schemas(false),
  ${CATALOGS.map(stamp).join(", ")}`;

/** Notices schema changes on a server, at the cost of one trivial query while nothing is written. */
export class SchemaWatch {
  #activity?: TextRow;
  #stamps?: TextRow;

  constructor(private readonly connection: ServerConnection) {}

  /** Whether the schema may differ from that at the last call. On a server that cannot say, it always may. */
  async changed(): Promise<boolean> {
    const activity = await this.#read(ACTIVITY);
    if (same(activity, this.#activity)) return false;
    const [before, stamps] = [this.#stamps, await this.#read(STAMPS)];
    [this.#activity, this.#stamps] = [activity, stamps];
    // ALTER ROLE … SET search_path reaches new sessions only.
    if (before && stamps && before[0] !== stamps[0]) {
      await this.connection.watch(this.connection.sql.close());
    }
    return !same(stamps, before);
  }

  async #read(query: string): Promise<TextRow | undefined> {
    const script = this.connection.readOnly(query);
    const rows = await this.connection.attempt(script);
    return Array.isArray(rows) ? rows[0] : undefined;
  }
}

function same(a?: TextRow, b?: TextRow): boolean {
  return !!a && !!b && a.every((value, i) => value === b[i]);
}
