import type { Driver } from "../../../core/config/connection.ts";
import type { Dialect } from "../../../core/sql/mod.ts";
import { loadJsrDriver } from "../../drivers/jsr_drivers.ts";

/** How inline queries reach a driver: what the source says, and what the config needs to find them. */
export interface Tag {
  imports: string;
  /** The type of `db`, the object that each query's function is given. */
  type: string;
  /** What stands before and after the template. */
  call: [string, string];
  /** The file in `lint/plugins` that finds it. */
  plugin?: string;
  targets?: object[];
  /** Whether `db(…)` writes lists and rows. */
  hasHelpers?: true;
  /** Expressions that may wrap a value. `@` stands for the value, and `#` for its elements' SQL type. */
  wrappers?: { json: string; array: string };
}

export interface TestedDriver {
  dialect: Dialect;
  preset: Driver;
  options?: { version: number };
  runtime: "deno" | "node" | "bun";
  /** It is on JSR only, so it may not load. */
  isOnJsr?: true;
  /** The driver's own way to run a template. */
  tag?: Tag;
}

const SQL_IMPORT = 'import { type Client, sql } from "@safeql/client";';

export const CLIENT_TAG: Tag = {
  imports: SQL_IMPORT,
  type: "Client",
  call: ["await db.all(sql", ")"],
  targets: [{ tag: "sql" }],
};

const POSTGRES_JS: TestedDriver = {
  dialect: "postgres",
  preset: "postgres-js",
  runtime: "deno",
  tag: {
    imports: 'import type { Sql } from "postgres";',
    type: "Sql",
    call: ["await db", ""],
    plugin: "postgres_js.ts",
    hasHelpers: true,
    wrappers: { json: "db.json(@)", array: "db.array(@)" },
  },
};

export const DRIVERS = {
  "pg": {
    dialect: "postgres",
    preset: "pg",
    runtime: "deno",
    tag: {
      imports: SQL_IMPORT,
      type: "any",
      call: ["(await db.query(sql", ")).rows"],
      targets: [{ wrapper: "db.query" }],
    },
  },
  "postgres-js-3": { ...POSTGRES_JS, options: { version: 3 } },
  "postgres-js-4": { ...POSTGRES_JS, options: { version: 4 } },
  "pglite": {
    dialect: "postgres",
    preset: "pglite",
    runtime: "deno",
    tag: {
      imports: "",
      type: "any",
      call: ["(await db.sql", ").rows"],
      targets: [{ tag: "db.sql" }],
    },
  },
  "bun": {
    dialect: "postgres",
    preset: "bun",
    runtime: "bun",
    tag: {
      imports: 'import type { SQL } from "bun";',
      type: "SQL",
      call: ["await db", ""],
      plugin: "bun.ts",
      hasHelpers: true,
      wrappers: { json: "db.json(@)", array: 'db.array(@, "#")' },
    },
  },
  "deno-postgres": {
    dialect: "postgres",
    preset: "deno-postgres",
    runtime: "deno",
    isOnJsr: true,
    tag: {
      imports: "",
      type: "any",
      call: ["(await db.queryObject", ").rows"],
      plugin: "deno_postgres.ts",
    },
  },
  "node-sqlite": { dialect: "sqlite", preset: "node-sqlite", runtime: "deno" },
  "better-sqlite3": {
    dialect: "sqlite",
    preset: "better-sqlite3",
    runtime: "node",
  },
  "bun-sqlite": { dialect: "sqlite", preset: "bun-sqlite", runtime: "bun" },
  "deno-sqlite": {
    dialect: "sqlite",
    preset: "deno-sqlite",
    runtime: "deno",
    isOnJsr: true,
    tag: {
      imports: "",
      type: "any",
      call: ["await db.sql", ""],
      plugin: "deno_sqlite.ts",
    },
  },
} satisfies Record<string, TestedDriver>;

export type DriverName = keyof typeof DRIVERS;

export function driversOf(dialect: Dialect): DriverName[] {
  return (Object.keys(DRIVERS) as DriverName[])
    .filter((name) => DRIVERS[name].dialect === dialect);
}

/** Why a driver cannot be loaded here, if it cannot. */
export async function whyMissing(
  name: DriverName,
): Promise<string | undefined> {
  const { isOnJsr, dialect }: TestedDriver = DRIVERS[name];
  return isOnJsr && (await loadJsrDriver(dialect)).missing;
}
