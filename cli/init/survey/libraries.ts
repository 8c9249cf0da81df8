import type { Driver, FieldTransform } from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";
import type { Survey } from "./survey.ts";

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
  /** What its plugin sets. On the other dialect, it is the driver under the library. */
  driver?: Driver;
  /** It returns what the driver under it does. */
  isBuilder?: true;
  /** It has a tag for queries, or its calls take one, so that a new project needs no target for its own. */
  takesTemplates?: true;
  /** Its tag's annotation is of all the rows. */
  annotatesLists?: true;
  /** For each `fieldTransform` of its plugin, what shows in the source that sets it up so. */
  casings?: Partial<Record<FieldTransform, RegExp>>;
}

/** A library comes before the drivers that it runs on. */
const LIBRARIES: Library[] = [
  {
    name: "Kysely",
    packages: ["kysely", "@kysely/kysely"],
    plugin: "kysely",
    driver: "pg",
    isBuilder: true,
    takesTemplates: true,
    casings: { camel: /\bnew\s+CamelCasePlugin\b/ },
  },
  {
    name: "Knex",
    packages: ["knex"],
    plugin: "knex",
    driver: "pg",
    isBuilder: true,
  },
  {
    ...postgres("Slonik", ["slonik"], "slonik"),
    // Its forks keep the name.
    sign: /\bfrom\s*["']@[\w-]+\/slonik["']/,
    takesTemplates: true,
    casings: { camel: /\bcreateFieldNameTransformationInterceptor\s*\(/ },
  },
  {
    name: "Prisma",
    packages: ["@prisma/client", "prisma"],
    sign: /\.\$(?:query|execute)Raw/,
    plugin: "prisma",
    driver: "prisma",
    takesTemplates: true,
  },
  {
    name: "Drizzle",
    packages: ["drizzle-orm"],
    plugin: "drizzle",
    driver: "drizzle",
    takesTemplates: true,
  },
  {
    ...postgres(
      "postgres.js",
      ["postgres", "deno.land/x/postgresjs"],
      "postgres-js",
    ),
    annotatesLists: true,
    takesTemplates: true,
    casings: {
      camel: /\bpostgres\.(?:camel|toCamel)\b/,
      pascal: /\bpostgres\.(?:pascal|toPascal)\b/,
    },
  },
  {
    ...postgres(
      "@db/postgres",
      ["@db/postgres", "deno.land/x/postgres"],
      "deno-postgres",
    ),
    takesTemplates: true,
  },
  {
    ...sqlite(
      "@db/sqlite",
      ["@db/sqlite", "deno.land/x/sqlite3"],
      "deno-sqlite",
    ),
    takesTemplates: true,
  },
  {
    ...postgres("Bun's SQL", [], "bun"),
    annotatesLists: true,
    takesTemplates: true,
    sign:
      /\{[^{}]*\b(?:sql|SQL)\b[^{}]*\}\s*from\s*["']bun["']|\bBun\.(?:sql|SQL)\b/,
  },
  {
    name: "Neon",
    packages: [
      "@neondatabase/serverless",
      "@neon/serverless",
      "@vercel/postgres",
      "@netlify/neon",
      "@netlify/database",
    ],
    dialect: "postgres",
    plugin: "neon",
    driver: "pg",
    takesTemplates: true,
  },
  postgres("pg-promise", ["pg-promise"], "pg-promise"),
  {
    ...postgres("node-postgres", ["pg", "pg-pool"], "pg"),
    takesTemplates: true,
  },
  {
    ...postgres("PGlite", ["@electric-sql/pglite"], "pglite"),
    takesTemplates: true,
  },
  {
    ...sqlite("D1", [], "d1"),
    sign:
      /\b(?:D1Database|SqlStorage)\b|\bstorage\.sql\b|\benv\.\w+\s*\.prepare\(/,
  },
  sqlite("expo-sqlite", ["expo-sqlite"], "expo-sqlite"),
  sqlite("libSQL", ["@libsql/client", "libsql"], "libsql"),
  sqlite("better-sqlite3", ["better-sqlite3"], "better-sqlite3"),
  sqlite("node:sqlite", ["node:sqlite"], "node-sqlite"),
  sqlite("bun:sqlite", ["bun:sqlite"], "bun-sqlite"),
  {
    name: "SQLite",
    packages: ["sqlite3", "sqlite", "deno.land/x/sqlite"],
    sign: /\b(?:from|require\()\s*["'][^."'][^"'\n]*(?:sqlite|sql\.js)/,
    dialect: "sqlite",
  },
];

function postgres(name: string, packages: string[], driver: Driver): Library {
  return { name, packages, dialect: "postgres", plugin: driver, driver };
}

function sqlite(name: string, packages: string[], driver: Driver): Library {
  return { name, packages, dialect: "sqlite", plugin: driver, driver };
}

export interface FoundLibrary extends Library {
  /** The scripts that use it. With none, it is only listed. */
  users: string[];
  fieldTransform?: FieldTransform;
}

/** The libraries that a project has: first those that its sources use, then those that it only lists. */
export function findLibraries(survey: Survey): FoundLibrary[] {
  const found = LIBRARIES.map((it): FoundLibrary => ({ ...it, users: [] }));
  for (const script of survey.scripts) {
    const used = librariesOf(script, survey, found);
    for (const library of found) {
      if (used.includes(library)) library.users.push(script);
      for (const [casing, sign] of Object.entries(library.casings ?? {})) {
        if (sign.test(survey.read(script))) {
          library.fieldTransform = casing as FieldTransform;
        }
      }
    }
  }
  const isListed = ({ packages }: Library): boolean =>
    packages.some((name) => survey.dependencies.has(name));
  return [
    ...found.filter(({ users }) => users.length > 0),
    ...found.filter((it) => it.users.length === 0 && isListed(it)),
  ];
}

/** The libraries that some scripts use, or all if those use no driver of the dialect. */
export function usedBy(
  libraries: FoundLibrary[],
  isAmong: (script: string) => boolean,
  dialect: Dialect,
): FoundLibrary[] {
  const used = libraries.filter(({ users }) => users.some(isAmong));
  return used.some((it) => it.driver && it.dialect === dialect)
    ? used
    : libraries;
}

/** The dialects of the drivers that a script uses. */
export function dialectsUsed(script: string, survey: Survey): Dialect[] {
  return librariesOf(script, survey, LIBRARIES).flatMap(({ dialect }) =>
    dialect ?? []
  );
}

function librariesOf<Found extends Library>(
  script: string,
  survey: Survey,
  libraries: Found[],
): Found[] {
  const imported = survey.importsOf(script);
  return libraries.filter(({ sign, packages }) =>
    packages.some((name) => imported.includes(name)) ||
    sign?.test(survey.read(script))
  );
}
