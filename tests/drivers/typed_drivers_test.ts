import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { npmPackages } from "../support/npm_packages.ts";

Deno.test("the drivers' own types fit the wrappers under strict tsc", () => {
  const folder = npmPackages(
    "@electric-sql/pglite",
    "@types/better-sqlite3",
    "@types/pg",
    "bun-types",
    "postgres",
    "postgres-3",
  );
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ESNext,
    types: ["bun-types"],
    paths: {
      "@safeql/client": [join(import.meta.dirname, "../../client/mod.ts")],
    },
  };
  // The folder is shared, so the file only seems to be in it.
  const main = join(folder, "main.ts");
  const source = readFileSync(
    join(import.meta.dirname, "testdata/typed_drivers.ts"),
    "utf8",
  );
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => path === main ? source : readFile(path);
  host.getCurrentDirectory = () => folder;

  const diagnostics = ts.getPreEmitDiagnostics(
    ts.createProgram([main], options, host),
  );
  assert.equal(ts.formatDiagnostics(diagnostics, host), "");
});
