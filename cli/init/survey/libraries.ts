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
  /** The sources use it. Otherwise it is only listed. */
  isUsed: boolean;
  fieldTransform?: FieldTransform;
}

/** The libraries that a project has: first those that its sources use, then those that it only lists. */
export function findLibraries(survey: Survey): FoundLibrary[] {
  const used = new Set<Library>();
  const casings = new Map<Library, FieldTransform>();
  for (const script of survey.scripts) {
    const text = survey.read(script);
    const imported = survey.importsOf(script);
    for (const library of LIBRARIES) {
      const isUsed = library.sign?.test(text) ||
        library.packages.some((name) => imported.includes(name));
      if (isUsed) used.add(library);
      for (const [casing, sign] of Object.entries(library.casings ?? {})) {
        if (sign.test(text)) casings.set(library, casing as FieldTransform);
      }
    }
  }
  const isListed = ({ packages }: Library): boolean =>
    packages.some((name) => survey.dependencies.has(name));
  return [
    ...LIBRARIES.filter((library) => used.has(library)),
    ...LIBRARIES.filter((library) => !used.has(library) && isListed(library)),
  ].map((it) => ({
    ...it,
    isUsed: used.has(it),
    fieldTransform: casings.get(it),
  }));
}

/** The dialects of the drivers that a script imports. */
export function dialectsImported(script: string, survey: Survey): Dialect[] {
  const imported = survey.importsOf(script);
  return LIBRARIES.filter(({ packages }) =>
    packages.some((it) => imported.includes(it))
  )
    .flatMap(({ dialect }) => dialect ?? []);
}
