import type { ProgramTool } from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";

/** How to know a tool's migrations. How to run them is in its file under `runner/`. */
export interface ToolFacts {
  dialects: Dialect[];
  /** Text in a migration that is enough to name the tool. */
  sign?: RegExp;
  /** Text in a migration that names the tool if the project depends on it. */
  hint: RegExp;
  /** The paths in the folder that the tool looks at, joined by `/`. */
  paths: RegExp;
  runsSqlFiles?: true;
  /** Its migrations hold plain SQL, which can be read from their strings when it is not installed. */
  isReadable?: true;
  /** Patterns for the text that sets the tool's options. See `ToolSettings`. */
  settings?: {
    /** A file that sets the tool up. */
    source: RegExp;
    /** One that does so for migrations. */
    migrates?: RegExp;
    table: RegExp;
    snakeCase: RegExp;
    client?: RegExp;
    /** Another way to rename things, which only running the file would show. */
    unread?: RegExp;
  };
}

const FLAT = /^[^/]+$/;

/** The first that fits is taken. */
export const TOOLS: Record<ProgramTool, ToolFacts> = {
  "node-pg-migrate": {
    dialects: ["postgres"],
    sign: /["':]node-pg-migrate\b|\bpgm\.\w+\(/,
    hint: /\.(?:sql|createTable|addColumns?|createIndex)\(/,
    paths: FLAT,
    runsSqlFiles: true,
    settings: {
      source: /node-pg-migrate|"(?:migrations-table|decamelize)"/,
      table:
        /(?:migrationsTable|migrations-table|pg-migrate\b[^"&]* -t)["']?[\s:=]+["']?(\w+)(?=["'\s])/,
      snakeCase: /--decamelize(?![= ]false)|\bdecamelize["']?\s*:\s*true/,
    },
  },
  "kysely": {
    dialects: ["postgres", "sqlite"],
    sign: /["':/]kysely(?:@[^"']*)?["']|\bKysely</,
    hint: /\.execute\(\s*(?:\)|db\b|trx\b)/,
    paths: FLAT,
    settings: {
      source: /\bnew Kysely\b|["']kysely-ctl["']/,
      migrates: /\bnew Migrator\b|\bdialect\s*:[^]*\bmigrations\s*:/,
      table: /\bmigrationTableName\s*:\s*["'](\w+)["']/,
      snakeCase: /\bnew CamelCasePlugin\(/,
    },
  },
  "knex": {
    dialects: ["postgres", "sqlite"],
    sign: /\bknex\s*\.\s*(?:schema|raw)\b|\(\s*\w+\s*:\s*Knex\b/,
    hint: /(?<!\bthis\s*)\.(?:schema\s*\.|raw\()/,
    paths: FLAT,
    settings: {
      source: /\bclient\s*:[^]*\bconnection\b|\bknexSnakeCaseMappers\b/,
      migrates: /\bmigrations\s*:/,
      table: /\bmigrations\s*:\s*\{[^}]*\btableName\s*:\s*["'](\w+)["']/,
      snakeCase:
        /\bknexSnakeCaseMappers\(|\bwrapIdentifier\b[^]{0,200}?\bsnakeCase\(/,
      unread: /\b(?:wrapIdentifier|knexStringcase)\b/,
      client: /\bclient\s*:\s*["'](postgres(?:ql)?|better-sqlite3)["']/,
    },
  },
  "postgres-shift": {
    dialects: ["postgres"],
    hint: /\bexport\s+default\s+(?:async\b|function\b|\(?\w+\)?\s*=>)/,
    paths: /^\d{5}_[^/]*(?:\/index\.\w+)?$/,
    runsSqlFiles: true,
    isReadable: true,
  },
  "ley": {
    dialects: ["postgres"],
    hint: /\bup\b/,
    paths: /^/,
    isReadable: true,
  },
};
