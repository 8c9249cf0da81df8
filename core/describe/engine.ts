import type {
  Driver,
  PluginDescriptor,
  SchemaSource,
} from "../config/connection.ts";
import type { SchemaOptions } from "../config/schema_options.ts";
import type { Dialect } from "../sql/dialect.ts";
import type {
  DescribeRequest,
  Description,
  RelationDescription,
} from "./description.ts";

/** Everything needed to open an engine, as plain data with absolute paths. It may hold a password. */
export interface EngineSpec extends SchemaOptions {
  dialect: Dialect;
  source: SchemaSource;
  /** For SQLite, whose functions differ by driver. */
  driver?: Driver;
  projectDir: string;
  /** For their `createConnection` and `migrate` hooks. */
  plugins: PluginDescriptor[];
}

/** Whether a source needs a Postgres server. */
export function isOnServer(source: SchemaSource): boolean {
  return source.kind === "server" || source.kind === "plugin" ||
    ("shadow" in source && source.shadow !== undefined);
}

/**
 * A database with the schema loaded. Calls are made one at a time. They reject with a `SetupError`
 * when the database is lost, and the caller then closes the engine and opens another.
 */
export interface Engine {
  /** What the user should know of it, once. */
  notice?: string;
  /** One description for each request, in order. Nothing is executed. */
  describe(requests: DescribeRequest[]): Promise<Description[]>;
  /** Every user table and view, sorted by schema and name. */
  relations(): Promise<RelationDescription[]>;
  close(): Promise<void>;
}
