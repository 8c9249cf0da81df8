import type { ConnectionConfig } from "@safeql/core";
import type { ProgramTool } from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";

/** Where a database's schema is. Paths start at the project's folder. */
export type FoundSchema =
  | SchemaFiles
  /** A SQLite file. */
  | { kind: "database"; path: string }
  /** The Postgres server whose URL is in an environment variable. */
  | { kind: "server"; variable: string };

export interface SchemaFiles {
  kind: "files";
  keys: Pick<
    ConnectionConfig,
    | "migrationsDir"
    | "definitions"
    | "migrationTool"
    | "platform"
    | "setup"
    | "functions"
  >;
  /** The folders and files that `keys` name. A folder's ends in `/`. */
  paths: string[];
  /** The tables that it seems to make. */
  tables: Set<string>;
  /** The tool whose migrations are run, if they are programs. */
  program?: ProgramTool;
  /** It is a folder that waits for the first migration. */
  isEmpty?: true;
}

/** One of a project's databases. */
export interface FoundDatabase {
  schema: FoundSchema;
  dialect: Dialect;
  /** Nothing in the project shows the dialect. */
  isDialectAssumed?: boolean;
  /** The setup file that was written for it, if one was. */
  written?: string;
  /** The folders and files whose SQL is for it, if not all are. */
  include?: string[];
  /** Those whose SQL is for another database. */
  exclude: string[];
}

/** A path from the project's folder, as a config has it. */
export function configPath(path: string): string {
  return path === "." ? path : `./${path}`;
}

/** The glob that matches one path and no other. */
export function globOf(path: string): string {
  return path.replace(/[*?[\]{}()!+@\\]/g, "\\$&");
}

/** The keys that give a connection a schema. A server's URL is left empty, so that none is reached. */
export function schemaKeys(schema: FoundSchema): ConnectionConfig {
  return schema.kind === "files" ? schema.keys : {
    databaseUrl: schema.kind === "database" ? configPath(schema.path) : "",
  };
}
