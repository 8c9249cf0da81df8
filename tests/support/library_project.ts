import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { MarkedProject } from "./marked_project.ts";
import { installPackages, pinned } from "./npm_packages.ts";

const FOLDER = new URL("../../lint/plugins/testdata/strings", import.meta.url);

const LIBRARIES = [
  "@cloudflare/workers-types",
  "@electric-sql/pglite",
  "@libsql/client",
  "@neondatabase/serverless",
  "@netlify/database",
  "@netlify/neon",
  "@prisma/adapter-pg",
  "@prisma/client",
  "@types/better-sqlite3",
  "@types/node",
  "@types/pg",
  "@vercel/postgres",
  "bun-types",
  "drizzle-orm",
  "expo-sqlite",
  "knex",
  "pg",
  "pg-promise",
];

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: "esnext",
  module: "preserve",
  allowImportingTsExtensions: true,
  types: ["node", "bun-types", "@cloudflare/workers-types"],
};

/** The marked queries of the libraries that take strings, with no package installed. */
export function libraryProject(): MarkedProject {
  return new MarkedProject(FOLDER).link({
    imports: { "@safeql/lint": "jsr:@safeql/lint" },
    nodeModulesDir: "none",
  });
}

/** The same, with the real packages. */
export function installedLibraryProject(): MarkedProject {
  const packages = installPackages({
    ...Object.fromEntries(LIBRARIES.map((name) => [name, pinned(name)])),
    slonik: pinned("slonik-30"),
  });
  const project = libraryProject();
  symlinkSync(
    join(packages, "node_modules"),
    project.path("node_modules"),
    "junction",
  );
  project.write({
    "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
  });
  return project;
}
