import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { importModule } from "./import_module.ts";
import { moduleFiles } from "./scan_module.ts";

Deno.test("a module runs again only when it or its imports change", async () => {
  using project = new ScratchProject({
    "a.ts": `import b from "./deep/b.ts"; export default { b };`,
    "deep/b.ts": `export { default } from "../c.mjs";`,
    "c.mjs": "export default 1;",
  });
  const file = project.path("a.ts");
  assert.deepEqual(
    moduleFiles(file),
    ["a.ts", "deep/b.ts", "c.mjs"].map((name) => project.path(name)),
  );
  const first = (await importModule(file)).default;
  assert.deepEqual(first, { b: 1 });
  assert.equal((await importModule(file)).default, first);
  assert.notEqual((await importModule(file, { reload: true })).default, first);

  project.write({ "c.mjs": "export default 2;" });
  assert.deepEqual((await importModule(file)).default, { b: 2 });
});

Deno.test("a module that failed loads once it is fixed", async () => {
  using project = new ScratchProject({
    "a.ts": `export { default } from "./b.ts";`,
  });
  const file = project.path("a.ts");
  await assert.rejects(importModule(file), /b\.ts/);
  project.write({ "b.ts": "export default (" });
  await assert.rejects(importModule(file));
  project.write({ "b.ts": "export default await Promise.resolve(3);" });
  assert.equal((await importModule(file)).default, 3);
});
