import assert from "node:assert/strict";
import ts from "typescript";
import { showStaticType } from "@safeql/core/internal/template";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { invalidateFileCaches } from "../files/invalidate.ts";
import { typeChecking } from "./type_checking.ts";

/** The type of the `value` that ends a file, and the files that this rests on. */
function check(project, name, text = project.read(name)) {
  invalidateFileCaches();
  const path = project.path(name);
  const checking = typeChecking({ path, text }, project.dir);
  const range = [text.lastIndexOf("value"), text.length];
  const type = checking.typeOfNode(
    checking.nodeAt(path, { type: "Identifier", range }),
  );
  return {
    type: showStaticType(type),
    dependencies: checking.dependencies([]),
  };
}

Deno.test("the checker follows the editor's text, and edits to what it imports", () => {
  using project = new ScratchProject({
    "main.ts": `import { value } from "./near"; value`,
    "near.ts": `export * from "@/far";`,
    "tsconfig.json":
      `{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }`,
    "lib/far/index.ts": "export let value = 1;",
    "unrelated.ts": "",
  });
  const { type, dependencies } = check(project, "main.ts");
  assert.equal(type, "number");
  for (
    const name of ["near.ts", "tsconfig.json", "lib/far/index.ts", "lib/far.ts"]
  ) {
    assert.ok(dependencies.includes(project.path(name)), name);
  }
  assert.ok(!dependencies.includes(project.path("unrelated.ts")));

  project.write({ "lib/far/index.ts": "export let value = '';" });
  assert.equal(check(project, "main.ts").type, "string");
  project.write({ "lib/far.ts": "export let value = 1n;" });
  assert.equal(check(project, "main.ts").type, "bigint");
  assert.equal(
    check(project, "main.ts", "let value = new Date(); value").type,
    "Date",
  );
});

Deno.test("a name that is not found may be declared by a new file", () => {
  using project = new ScratchProject({ "main.ts": "value" });
  assert.ok(check(project, "main.ts").dependencies.includes(project.dir));
  project.write({ "types/globals.d.ts": "declare const value: string;" });
  assert.equal(check(project, "main.ts").type, "string");
});

Deno.test("files that are checked together keep their own variables", () => {
  const values = ["1", "''", "1n", "new Date()", "[1]"];
  using project = new ScratchProject(Object.fromEntries(
    values.map((
      value,
      at,
    ) => [`${at}.ts`, `let value = ${value}; \`select 1\`; value`]),
  ));
  assert.deepEqual(
    values.map((_, at) => check(project, `${at}.ts`).type),
    ["number", "string", "bigint", "Date", "number[]"],
  );
});

Deno.test("a linter's program is used only if it has this text and knows null", () => {
  using project = new ScratchProject({ "main.ts": "let value = 1;" });
  const path = project.path("main.ts");
  const isUsed = (strict, text) => {
    const program = ts.createProgram([path], { strict, lib: ["lib.es5.d.ts"] });
    return typeChecking({ path, text }, project.dir, program).checker ===
      program.getTypeChecker();
  };
  assert.equal(isUsed(true, "let value = 1;"), true);
  assert.equal(isUsed(false, "let value = 1;"), false);
  assert.equal(isUsed(true, "let value = 2;"), false);
});
