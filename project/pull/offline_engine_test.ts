import assert from "node:assert/strict";
import { basename } from "node:path";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { configFrom } from "../config/load_config.ts";
import {
  migrationsFingerprint,
  sourceFingerprint,
} from "./migrations_fingerprint.ts";
import { offlineEngine } from "./offline_engine.ts";
import { printPulledHeader } from "./pulled_header.ts";

const offlineSources = (connections, dir) => {
  const project = configFrom({ connections }, dir);
  return project.connections.map((connection) =>
    offlineEngine(connection, project).source
  );
};

// These names are in users' repositories.
Deno.test("a pulled schema's name depends on neither the URL, the order nor the folder", () => {
  const connections = (databaseUrl) =>
    ["db.sql", "sql"].map((tag) => ({ databaseUrl, targets: [{ tag }] }));
  const names = (...args) =>
    offlineSources(...args).map(({ path }) => basename(path));
  const expected = ["schema.db-sql-80774de8.sql", "schema.sql-4fe15e27.sql"];
  assert.deepEqual(
    names(connections("postgres://one.invalid/a"), "/a"),
    expected,
  );
  assert.deepEqual(
    names(connections(undefined).reverse(), "/b").reverse(),
    expected,
  );
});

Deno.test("a shadow database's pulled schema is used until the migrations change", () => {
  using project = new ScratchProject({
    "migrations/1.sql": "create table t ();\n",
  });
  const connection = {
    migrationsDir: "migrations",
    connectionUrl: "postgres://db.invalid/x",
    targets: [{ tag: "sql" }],
  };
  const embedded = { kind: "migrations", path: project.path("migrations") };
  const source = () => offlineSources([connection], project.dir)[0];
  assert.deepEqual(source(), embedded);

  project.write({
    ".safeql/schema.sql": printPulledHeader(
      migrationsFingerprint([embedded.path]),
    ),
    "migrations/1.sql": "create table t ();\r\n",
  });
  assert.deepEqual(source(), {
    kind: "pulled",
    path: project.path(".safeql/schema.sql"),
  });

  project.write({ "migrations/2.sql": "drop table t;" });
  assert.deepEqual(source(), embedded);
});

Deno.test("a fingerprint follows globs, constants, setup files and options", () => {
  using project = new ScratchProject({
    "db/a.ts": 'import { T } from "../names.ts";\nrun(`create table ${T} ()`);',
    "names.ts": 'export const T = "a";',
    "setup.sql": "",
  });
  const seen = new Set();
  const isNew = (more) => {
    const connections = { definitions: "db/*", setup: "setup.sql", ...more };
    const [{ engine }] = configFrom({ connections }, project.dir).connections;
    return seen.size < seen.add(sourceFingerprint(engine)).size;
  };
  assert.deepEqual([isNew(), isNew(), isNew({ searchPath: "app" })], [
    true,
    false,
    true,
  ]);
  for (const file of ["db/b.sql", "names.ts", "setup.sql"]) {
    project.write({ [file]: "/* changed */" });
    assert.ok(isNew(), file);
  }
});
