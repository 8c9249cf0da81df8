import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { PINNED } from "../../tests/support/npm_packages.ts";
import { MarkedProject } from "../../tests/support/marked_project.ts";
import { npmPackages } from "../../tests/support/npm_packages.ts";
import { CHECKOUT } from "../../tests/support/scratch_project.ts";

const PROJECT = new URL("testdata/project", import.meta.url);
const LIBRARIES = ["postgres", "postgres-3", "slonik", "kysely", "zod"];
const OURS = {
  "@safeql/lint": "jsr:@safeql/lint",
  "@safeql/client": "jsr:@safeql/client",
};
const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: "esnext",
  module: "preserve",
  allowImportingTsExtensions: true,
  types: ["bun-types"],
  paths: { "@safeql/client": [join(CHECKOUT, "client/mod.ts")] },
};

function installed() {
  const project = new MarkedProject(PROJECT).link({
    imports: OURS,
    nodeModulesDir: "none",
  });
  const packages = npmPackages(
    ...LIBRARIES,
    "bun-types",
    "pg",
    "@types/pg",
    "@prisma/client",
  );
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

Deno.test("libraries in node_modules", async () => {
  using project = installed();
  await project.assertMarks(project.sources());
});

Deno.test("libraries in Deno's cache, and Bun with no types at all", async () => {
  const imports: Record<string, string> = PINNED;
  const libraries = Object.fromEntries(
    LIBRARIES.map((name) => [name, imports[name]]),
  );
  using project = new MarkedProject(PROJECT).link({
    imports: { ...OURS, ...libraries },
  });
  const cached = await project.deno("cache", ...Object.values(libraries));
  assert.equal(cached.code, 0, cached.stderr);
  await project.assertMarks([
    "postgres_js.ts",
    "bun.ts",
    "slonik.ts",
    "kysely.ts",
    "unrelated.ts",
  ]);
});

Deno.test("fixes restore each annotation, and the libraries' types accept them", async () => {
  using project = installed();
  const annotated = [
    "postgres_js.ts",
    "bun.ts",
    "kysely.ts",
    "prisma.ts",
    "node_postgres.ts",
  ];
  const expected = new Map(annotated.map((file) => [file, project.read(file)]));
  for (const [file, text] of expected) {
    // A line that is meant to be wrong is left out.
    const right = text.replace(/^.*\/\/ \w+TypeAnnotations$/gm, "");
    expected.set(file, right);
    project.write({
      [file]: right.replace(/(sql|tx|query|Raw)<[{[].*?[}\]]>(?=[`(])/g, "$1"),
    });
    assert.notEqual(project.read(file), right);
  }
  const fixture = (name: string) =>
    readFileSync(new URL(`testdata/fix/${name}`, import.meta.url), "utf8");
  project.write({ "schemas.ts": fixture("schemas.ts") });
  expected.set("schemas.ts", fixture("schemas_fixed.ts"));

  await project.cli("check", "--fix", ...expected.keys());
  const unbroken = (text) =>
    text.replace(/<\n\s*/g, "<").replace(/\n\s*>/g, ">")
      .replace(
        /<\{\n\s*([^]*?);\n\s*\}>/g,
        (_, fields) => `<{ ${fields.replace(/\n\s*/g, " ")} }>`,
      );
  for (const [file, text] of expected) {
    assert.equal(unbroken(project.read(file)), unbroken(text));
  }

  const { options } = ts.convertCompilerOptionsFromJson(
    COMPILER_OPTIONS,
    project.dir,
    project.path("tsconfig.json"),
  );
  const program = ts.createProgram(
    [...expected.keys()].map((file) => project.path(file)),
    options,
  );
  const faults = ts.getPreEmitDiagnostics(program)
    .filter(({ file }) => !file?.fileName.startsWith(CHECKOUT))
    .map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, "\n")
    );
  assert.deepEqual(faults, []);
});
