import type { Dialect } from "../sql/dialect.ts";
import type {
  ColumnOverride,
  Driver,
  DriverOptions,
  GenerateOptions,
  PluginDescriptor,
  Target,
  TypeOptions,
  TypeOverride,
} from "./connection.ts";
import type { MigrationTool, Platform } from "./schema_options.ts";

/** What `safeql.config.ts` default-exports. Relative paths start at its folder. */
export type Config = (ConnectionsConfig | FlatConfig) & { rules?: RulesConfig };

/** The usual form: one connection or several. */
export interface ConnectionsConfig {
  connections: ConnectionConfig | ConnectionConfig[];
}

/** One SQLite connection. Its schema comes from `definitions`, else `migrations`, else `db`. */
export interface FlatConfig extends CheckingConfig, SchemaConfig {
  db?: string;
  migrations?: string;
  definitions?: string | string[];
}

/** A database, and the queries that are written for it. */
export interface ConnectionConfig extends CheckingConfig, SchemaConfig {
  /** Default: `"postgres"`. */
  dialect?: Dialect;
  /** An existing database; for SQLite, a file. */
  databaseUrl?: string;
  /** A folder of migrations, applied to the embedded database. */
  migrationsDir?: string;
  /** Files and globs that define the schema, in SQL or in a script's strings, in place of `migrationsDir`. */
  definitions?: string | string[];
  /** A server on which to apply the migrations, in place of the embedded database. */
  connectionUrl?: string;
  /** The name of the shadow database on that server. */
  databaseName?: string;
  /** Supplies the roles, schemas and extensions that a hosted database starts with. */
  platform?: Platform;
  /** The schemas in which names are looked up, as a list or as Postgres writes it: `"app, public"`. */
  searchPath?: string | string[];
}

/** How a connection's schema is loaded. */
export interface SchemaConfig {
  /** Whose rules the migrations follow. Default: the tool that the folder shows. */
  migrationTool?: MigrationTool;
  /** SQL files that are applied before the schema's own. */
  setup?: string | string[];
  /** The values of Flyway's `${name}` and graphile-migrate's `:NAME`. */
  placeholders?: Record<string, string>;
  /** The functions that the application registers in SQLite, each with its SQL result type. */
  functions?: Record<string, string>;
  /** In SQLite, take primary keys to be NOT NULL, which it does not enforce on most. Default: false. */
  trustPrimaryKeys?: boolean;
}

/** How a connection's queries are found, typed and generated. */
export interface CheckingConfig {
  /** The tags and functions that take inline SQL. */
  targets?: Target[];
  /** Globs for the scripts whose SQL is for this database. Default: all. */
  include?: string | string[];
  /** Globs for the scripts whose SQL is not. */
  exclude?: string | string[];
  /** The folder of `.sql` queries. */
  queries?: string;
  generate?: Partial<Omit<GenerateOptions, "validator">> & {
    validator?: GenerateOptions["validator"] | "none" | null;
  };
  /** Whose decoding the types describe, and whose way of sending values is checked. */
  driver?: Driver;
  driverOptions?: DriverOptions;
  overrides?: {
    types?: Record<string, TypeOverride>;
    columns?: Record<string, ColumnOverride>;
  };
  nullAsUndefined?: boolean;
  nullAsOptional?: boolean;
  /** Which constants get literal types. Default: `["string"]`. */
  inferLiterals?: boolean | TypeOptions["inferLiterals"];
  /** Default: `"fix"`. */
  enforceType?: "fix" | "suggest";
  /** `"assignable"` accepts an annotation wider than the truth, and `"compatible"` a narrower one too. Default: `"exact"`. */
  annotations?: "exact" | "assignable" | "compatible";
  /** Whether a missing annotation is an error, where a target does not say. By default it is one for a tag. */
  requireTypeAnnotations?: boolean;
  /** `"coercible"` accepts a value that the database converts, such as a string for an integer. Default: `"exact"`. */
  values?: "exact" | "coercible";
  plugins?: PluginDescriptor[];
  /** Whether an editor picks up changed migrations. Default: `true`. */
  watchMode?: boolean;
  /** Whether a linter stays connected to a server between files. Default: `true`. */
  keepAlive?: boolean;
}

/** Which rules `deno lint` and the CLI run. All but `format-sql` and `no-sql-injection` are on by default. */
export interface RulesConfig {
  "check-sql"?: RuleConfig;
  "format-sql"?: RuleConfig;
  "generated-query-freshness"?: RuleConfig;
  "no-sql-injection"?: RuleConfig;
  "query-naming"?: RuleConfig<
    { queriesDir?: string; clientIdentifierPattern?: RegExp | string }
  >;
}

/** On or off, or the rule's options, which turn it on. A warning does not fail the run. */
export type RuleConfig<Options = Record<string, never>> =
  | boolean
  | "error"
  | "warn"
  | "off"
  | Options
  | ["error" | "warn" | "off", Options?];

/**
 * Gives a config its type. Using it is optional.
 *
 * @example
 * ```ts
 * import { defineConfig } from "@safeql/lint/config";
 *
 * export default defineConfig({
 *   connections: { migrationsDir: "./migrations", targets: [{ tag: "sql" }] },
 * });
 * ```
 */
export function defineConfig(config: Config): Config {
  return config;
}
