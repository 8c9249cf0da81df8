import type { Driver, Target } from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";
import { packageOf, type Survey } from "./survey.ts";

/** A SQL library, and what a connection needs in order to check its queries. */
export interface Library {
  name: string;
  packages: string[];
  /** What shows in a source that uses it, where an import would not. */
  sign?: RegExp;
  /** Absent if it serves both. */
  dialect?: Dialect;
  /** One of our bundled plugins. */
  plugin?: string;
  driver?: Driver;
  targets?: Target[];
}

/** The second is for a method, as our own client has. */
const SQL_TAG: Target[] = [{ tag: "sql" }, { tag: "*.sql" }];

/** For a project with no library that we know. */
export const NO_LIBRARY: Library = { name: "", packages: [], targets: SQL_TAG };

/** A library comes before the drivers that it runs on. */
const LIBRARIES: Library[] = [
  { name: "Kysely", packages: ["kysely", "@kysely/kysely"], plugin: "kysely" },
  {
    name: "Slonik",
    packages: ["slonik"],
    dialect: "postgres",
    plugin: "slonik",
  },
  {
    name: "Prisma",
    packages: ["@prisma/client", "prisma"],
    sign: /\.\$(?:query|execute)Raw\b/,
    driver: "prisma",
    targets: [
      { tag: "*.$queryRaw", transform: "{type}[]" },
      { tag: "*.$executeRaw", skipTypeAnnotations: true },
    ],
  },
  {
    name: "postgres.js",
    packages: ["postgres", "deno.land/x/postgresjs"],
    dialect: "postgres",
    plugin: "postgres-js",
  },
  {
    name: "Drizzle",
    packages: ["drizzle-orm"],
    // Its `sql` tag mostly makes fragments for the query builder.
    targets: [
      { wrapper: "+(db|tx).+(execute|all|get|run)", skipTypeAnnotations: true },
    ],
  },
  {
    name: "@db/postgres",
    packages: ["@db/postgres", "deno.land/x/postgres"],
    dialect: "postgres",
    plugin: "deno-postgres",
  },
  {
    name: "@db/sqlite",
    packages: ["@db/sqlite", "deno.land/x/sqlite3"],
    dialect: "sqlite",
    plugin: "deno-sqlite",
  },
  {
    name: "Bun's SQL",
    packages: [],
    sign:
      /\{[^{}]*\b(?:sql|SQL)\b[^{}]*\}\s*from\s*["']bun["']|\bBun\.(?:sql|SQL)\b/,
    dialect: "postgres",
    plugin: "bun",
  },
  {
    name: "Vercel Postgres",
    packages: ["@vercel/postgres"],
    dialect: "postgres",
    driver: "pg",
    targets: SQL_TAG,
  },
  {
    name: "Neon",
    packages: ["@neondatabase/serverless"],
    dialect: "postgres",
    driver: "pg",
    targets: [{ tag: "sql", skipTypeAnnotations: true }],
  },
  {
    name: "node-postgres",
    packages: ["pg"],
    dialect: "postgres",
    driver: "pg",
    targets: [{ wrapper: "+(pool|client|db).query" }],
  },
  {
    name: "PGlite",
    packages: ["@electric-sql/pglite"],
    dialect: "postgres",
    driver: "pglite",
    targets: SQL_TAG,
  },
  sqliteDriver("better-sqlite3", "better-sqlite3"),
  sqliteDriver("node:sqlite", "node-sqlite"),
  sqliteDriver("bun:sqlite", "bun-sqlite"),
  {
    name: "SQLite",
    packages: ["@libsql/client", "libsql", "sqlite3", "deno.land/x/sqlite"],
    dialect: "sqlite",
    targets: SQL_TAG,
  },
];

function sqliteDriver(name: string, driver: Driver): Library {
  return {
    name,
    packages: [name],
    dialect: "sqlite",
    driver,
    targets: SQL_TAG,
  };
}

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The libraries that a project has: first those that its sources use, then those that it only lists. */
export function findLibraries(survey: Survey): Library[] {
  const used = new Set<Library>();
  for (const script of survey.scripts) {
    const text = survey.read(script);
    const imported = [...text.matchAll(IMPORT)].map(([, from]) =>
      packageOf(from)
    );
    for (const library of LIBRARIES) {
      const isUsed = library.sign?.test(text) ||
        library.packages.some((name) => imported.includes(name));
      if (isUsed) used.add(library);
    }
  }
  const isListed = ({ packages }: Library): boolean =>
    packages.some((name) => survey.dependencies.has(name));
  return [
    ...LIBRARIES.filter((library) => used.has(library)),
    ...LIBRARIES.filter((library) => !used.has(library) && isListed(library)),
  ];
}
