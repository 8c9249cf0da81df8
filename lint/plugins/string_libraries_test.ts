// tests/drivers/library_queries_test.ts runs the same files on the real packages.
import assert from "node:assert/strict";
import ts from "typescript";
import {
  COMPILER_OPTIONS,
  installedLibraryProject,
  libraryProject,
} from "../../tests/support/library_project.ts";

Deno.test("libraries that take strings, with none installed", async () => {
  using project = libraryProject();
  await project.assertMarks();
});

Deno.test("libraries that take strings, in node_modules", async () => {
  using project = installedLibraryProject();
  await project.assertMarks();
});

Deno.test("the lines that are not marked as invalid fit the libraries' types", () => {
  using project = installedLibraryProject();
  const { options } = ts.convertCompilerOptionsFromJson(
    COMPILER_OPTIONS,
    project.dir,
    project.path("tsconfig.json"),
  );
  const files = project.sources().filter((name) => name.endsWith(".ts"));
  const program = ts.createProgram(
    files.map((name) => project.path(name)),
    options,
  );
  const faults = ts.getPreEmitDiagnostics(program).flatMap(
    ({ file, start, messageText }) => {
      const line = file?.text.split("\n")
        .at(file.getLineAndCharacterOfPosition(start).line);
      return line?.includes("// invalidQuery")
        ? []
        : `${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    },
  );
  assert.deepEqual(faults, []);
});

Deno.test("a `sql` that is a tag, a function and a pool counts each query once", async () => {
  using project = libraryProject();
  const { stdout, stderr } = await project.cli("check", "neon_vercel.ts");
  assert.match(stdout + stderr, /Checked 9 (?:of 9 )?queries/);
});
