import type { Dialect } from "../sql/dialect.ts";
import type { MigrationTool, SchemaOptions } from "./schema_options.ts";

/** A connection after validation: defaults filled in, plugins' defaults merged, paths absolute. */
export interface Connection {
  dialect: Dialect;
  source: SchemaSource;
  schemaOptions: SchemaOptions;
  watchMode: boolean;
  keepAlive: boolean;
  targets: Target[];
  /** Globs, from the config's folder, for the scripts whose SQL is its own. With no `include`, all are. */
  include?: string[];
  exclude?: string[];
  types: TypeOptions;
  enforceType: "fix" | "suggest";
  annotations: "exact" | "assignable" | "compatible";
  requireTypeAnnotations?: boolean;
  plugins: PluginDescriptor[];
  /** The folder of `.sql` queries. */
  queries?: string;
  generate: GenerateOptions;
}

/** Where a connection's schema comes from. */
export type SchemaSource =
  /** A folder of migrations, embedded unless there is a `shadow`. With no `tool`, it is recognised. */
  | {
    kind: "migrations";
    path: string;
    tool?: MigrationTool;
    shadow?: ShadowDatabase;
  }
  /** Schema files and globs, embedded unless there is a `shadow`. */
  | { kind: "definitions"; paths: string[]; shadow?: ShadowDatabase }
  /** A Postgres server. */
  | { kind: "server"; url: string }
  /** A SQLite database. */
  | { kind: "file"; path: string }
  /** The `createConnection` hook of the last plugin that has one. */
  | { kind: "plugin"; cacheKey: string }
  /** A file that `safeql pull` wrote; it stands in for a server where there is no network. */
  | { kind: "pulled"; path: string };

/** The files, folders and globs that a source names. */
export function pathsOf(source: SchemaSource): string[] {
  return "paths" in source
    ? source.paths
    : "path" in source
    ? [source.path]
    : [];
}

export interface ShadowDatabase {
  connectionUrl: string;
  /** Derived from the project's path when left out. */
  databaseName?: string;
}

/** What calling a plugin in the config gives. */
export interface PluginDescriptor {
  package: string;
  config?: unknown;
}

/** A glob, or a regular expression for the whole name. */
export type NamePattern = string | { regex: string };

export type Target =
  & (
    | { tag: NamePattern }
    | { wrapper: NamePattern; maxDepth?: number }
    | { call: NamePattern }
  )
  & {
    transform?: string | (string | [string, string])[];
    fieldTransform?: FieldTransform;
    skipTypeAnnotations?: boolean;
    /** Whether a missing annotation is an error. Default: `true`, and for a `call`, `false`. */
    requireTypeAnnotations?: boolean;
  };

export type FieldTransform = "camel" | "snake" | "pascal" | "screaming snake";

/** The dialect that each `driver` speaks. */
export const DRIVER_DIALECTS = {
  "postgres-js": "postgres",
  "pg": "postgres",
  "pglite": "postgres",
  "bun": "postgres",
  "slonik": "postgres",
  "prisma": "postgres",
  "deno-postgres": "postgres",
  "pg-promise": "postgres",
  "drizzle": "postgres",
  "node-sqlite": "sqlite",
  "better-sqlite3": "sqlite",
  "bun-sqlite": "sqlite",
  "deno-sqlite": "sqlite",
  "d1": "sqlite",
  "libsql": "sqlite",
  "expo-sqlite": "sqlite",
} as const;

export type Driver = keyof typeof DRIVER_DIALECTS;

/** What SafeQL cannot always see of how a driver is set up. */
export interface DriverOptions {
  /** The major version of postgres.js or Prisma. By default, the one that the project has. */
  version?: number;
  /** postgres.js 4 has `infer: true`. */
  infer?: boolean;
  /** postgres.js has `transform: { undefined: null }`. */
  undefinedAsNull?: boolean;
}

/** All that decides how a SQL type reads in TypeScript. */
export interface TypeOptions {
  dialect: Dialect;
  driver?: Driver;
  driverOptions?: DriverOptions;
  overrides: {
    types: Record<string, TypeOverride>;
    columns: Record<string, ColumnOverride>;
  };
  nullAsUndefined: boolean;
  nullAsOptional: boolean;
  inferLiterals: ("string" | "number" | "boolean")[];
  /** Left out, a value must have its parameter's own type. */
  values?: "coercible";
}

/** `from` is the module that generated code imports the type from; a relative one is made absolute. */
export type TypeOverride = string | {
  parameter?: NamePattern;
  return: string;
  from?: string;
};

export type ColumnOverride = string | { type: string; from?: string };

export interface GenerateOptions {
  validator?: "zod" | "zod-mini" | "valibot" | "arktype";
  prettyErrors: boolean;
  sync: boolean;
  casing: "preserve" | "camel";
  /** Found from the project when left out. */
  importExtension?: ".ts" | ".js";
  /** Found from the project when left out. */
  clientModule?: string;
}
