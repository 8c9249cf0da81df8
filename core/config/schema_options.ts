/** What a database has, or how it is set up, that its schema's files do not say. A key that is not set is absent. */
export interface SchemaOptions {
  platform?: Platform;
  /** SQL files that are applied first. */
  setup?: string[];
  /** Schemas' names, unquoted. */
  searchPath?: string[];
  placeholders?: Record<string, string>;
  /** The SQL result type of each function that the application registers in SQLite. */
  functions?: Record<string, string>;
  /** No primary key holds null, though SQLite would let it. */
  trustPrimaryKeys?: true;
}

export const PLATFORMS = ["supabase"] as const;

export type Platform = typeof PLATFORMS[number];

/** Tools whose migrations are read. `plain` is no tool's: every forward file, with digits sorted as numbers. */
export const SQL_TOOLS = [
  "atlas",
  "dbmate",
  "diesel",
  "drizzle",
  "flyway",
  "golang-migrate",
  "goose",
  "graphile-migrate",
  "liquibase",
  "mybatis",
  "plain",
  "play",
  "postgrator",
  "prisma",
  "sqitch",
  "sql-migrate",
  "sqlx",
  "supabase",
  "tern",
  "wrangler",
] as const;

/** Tools whose migrations are run. */
export const PROGRAM_TOOLS = [
  "knex",
  "kysely",
  "ley",
  "node-pg-migrate",
  "postgres-shift",
] as const;

export type SqlTool = typeof SQL_TOOLS[number];
export type ProgramTool = typeof PROGRAM_TOOLS[number];
export type MigrationTool = SqlTool | ProgramTool;
