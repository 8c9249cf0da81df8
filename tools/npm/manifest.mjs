// Writes package.json, which npm reads before any build can run: `deno task build:manifest`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLIENT, ENTRY_POINTS } from "./entry_points.mjs";
import { readManifest, ROOT, versionsOf } from "./workspace.mjs";

/** What cannot be bundled. Every other library is, which makes start-up faster. */
const DEPENDENCIES = [
  // These read their own files, or are native.
  "@electric-sql/pglite",
  "@electric-sql/pglite-age",
  "@electric-sql/pglite-pg_hashids",
  "@electric-sql/pglite-pg_ivm",
  "@electric-sql/pglite-pg_textsearch",
  "@electric-sql/pglite-pg_uuidv7",
  "@electric-sql/pglite-pgtap",
  "@electric-sql/pglite-pgvector",
  "oxc-parser",
  "prettier",
  // These are required on demand, by rules that cannot wait for an import.
  "@babel/parser",
  "jiti",
  "semver",
  "typescript",
  // Our declarations name these.
  "@typescript-eslint/types",
  "postgres",
];

/**
 * What some projects need, and supply: the plugin test driver's parser, SQLite on a Node that has none, and the linter.
 * Any version will do here, or npm would refuse us to a project that has an old one and wants only the command.
 */
const OPTIONAL_PEERS = [
  "@typescript-eslint/typescript-estree",
  "better-sqlite3",
  "eslint",
];

/**
 * What the manifests of both packages say.
 * @param {string} name
 * @param {string} description
 * @param {import("./entry_points.mjs").EntryPoint[]} entries
 * @returns {Record<string, any>}
 */
function manifestOf(name, description, entries) {
  const typesOf = (/** @type {string} */ name) => `./dist/types/${name}.d.ts`;
  const exports = entries.map(({ subpath, name }) => [subpath, {
    types: {
      require: `./dist/types-cjs/${name}.d.ts`,
      default: typesOf(name),
    },
    default: `./dist/js/${name}.js`,
  }]);
  const subpathTypes = entries.filter(({ subpath }) => subpath !== ".")
    .map(({ subpath, name }) => [subpath.slice(2), [typesOf(name)]]);
  return {
    name,
    version: readManifest("cli/deno.json").version,
    description,
    license: "MIT",
    type: "module",
    // The versions on which `require` loads ES modules.
    engines: { node: "^20.19.0 || >=22.12.0" },
    main: `./dist/js/${entries[0].name}.js`,
    types: typesOf(entries[0].name),
    exports: {
      ...Object.fromEntries(exports),
      "./package.json": "./package.json",
    },
    // For `"moduleResolution": "node10"`, which does not read `exports`.
    typesVersions: { "*": Object.fromEntries(subpathTypes) },
  };
}

/** @returns {Record<string, any>} */
export function clientManifest() {
  const description =
    "Runs the functions that SafeQL generates, on your driver";
  return {
    ...manifestOf("@safeql/client", description, [CLIENT]),
    sideEffects: false,
  };
}

/** @returns {Record<string, any>} */
export function packageManifest() {
  return {
    ...manifestOf(
      "safeql",
      "Checks SQL against the real schema, and gives each query its TypeScript type",
      ENTRY_POINTS,
    ),
    bin: { safeql: "dist/js/cli.js" },
    files: ["dist", "!dist/client", "docs"],
    // npm runs this before it packs, and when it installs from git.
    scripts: { prepare: "node tools/npm/build.mjs" },
    dependencies: versionsOf(DEPENDENCIES.toSorted()),
    peerDependencies: Object.fromEntries(
      OPTIONAL_PEERS.map((name) => [name, "*"]),
    ),
    peerDependenciesMeta: Object.fromEntries(
      OPTIONAL_PEERS.map((name) => [name, { optional: true }]),
    ),
  };
}

if (import.meta.main) {
  const text = JSON.stringify(packageManifest(), null, 2);
  writeFileSync(join(ROOT, "package.json"), `${text}\n`);
}
