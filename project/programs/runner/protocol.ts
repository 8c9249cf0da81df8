// What the runner, a child process, and its host say to each other. The runner asks, and blocks for the answer.
// This folder imports only itself and `node:` modules, so that it starts with no import map.

/** An argument, which tells the entry point that it is not merely being imported. */
export const RUNNER_FLAG = "--safeql-run-migrations";

/** The global in which staged files find the loaded migrations. */
export const MIGRATIONS_KEY = "safeqlMigrations";

export interface Job {
  tool: string;
  /** What to import the tool as. */
  specifier: string;
  dialect: "postgres" | "sqlite";
  /** The paths of the scripts that are migrations. */
  scripts: string[];
  /** A folder with a file for each migration, which the tool can list and load by itself. */
  staged: string;
  settings: ToolSettings;
}

/** The project's options for its tool, as far as they shape the schema. */
export interface ToolSettings {
  /** The bookkeeping table. */
  table?: string;
  /** The text that turns names in camel case into snake case. */
  snakeCase?: string;
  /** An option that renames things, and is not applied. */
  unread?: string;
  /** What Knex's `client` is called, which migrations test. */
  client?: string;
}

export type Module =
  | { kind: "file"; path: string }
  /** For the runtime's own `import` or `require`. */
  | { kind: "native"; id: string }
  | { kind: "missing"; cause: string };

// These two are as the adapters' recorder has them.

/** Text for Postgres. SQLite also takes numbers, and bytes in base64. */
export type Value = string | number | null | { bytes: string };

export interface QueryResult {
  /** Such as `INSERT`. */
  command: string;
  count: number;
  lastRowId?: number;
  /** `type` is Postgres's OID. */
  columns: { name: string; type?: number }[];
  rows: Value[][];
}

export interface RunFailure {
  message: string;
  stack: string;
}

export interface Requests {
  start(): Job;
  resolve(specifier: string, importer: string, isRequire: boolean): Module;
  /** A file as the body of a CommonJS module. */
  compile(path: string, isRequire: boolean): string;
  /** A file or folder was read. */
  read(path: string): void;
  /** A migration is about to be loaded or applied. With none, the tool is about to start. */
  begin(path: string | null): void;
  /** Gives the text that the stand-in for a module is to turn into. */
  standIn(name: string, cause: string): string;
  refused(what: string): void;
  /** An error that nothing caught. True if it may come of what was refused or left out. */
  stray(message: string): boolean;
  /** A result for each statement. */
  query(sql: string, values: Value[]): QueryResult[];
  /** Postgres's wire protocol, in base64. */
  exchange(client: number, bytes: string): string;
  end(failure: RunFailure | null): void;
}

/** `error` has the fields of an error to throw. */
export type Answer = { value: unknown } | { error: { message: string } };
