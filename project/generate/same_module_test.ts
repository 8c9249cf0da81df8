import assert from "node:assert/strict";
import { join } from "node:path";
import { initialise } from "../../cli/commands/init.ts";
import { notesProject } from "../../tests/support/notes_project.ts";
import { npmPackages } from "../../tests/support/npm_packages.ts";
import { isSameModule } from "./same_module.ts";

Deno.test("a change of meaning or of a comment is no change of layout", () => {
  const pairs = [
    ['const a = "x, y";', 'const a = "x y";'],
    ["const a = `'x'`;", 'const a = `"x"`;'],
    ["type A = (B | C)[];", "type A = B | C[];"],
    ["/** No, never. */", "/** No never. */"],
    ["f(a);", "f(a;"],
  ];
  for (const [wanted, existing] of pairs) {
    assert.ok(!isSameModule(existing, wanted), existing);
  }
});

Deno.test("formatters leave generated modules fresh and accept the baseline, and init tells Prettier to skip them", async () => {
  using project = notesProject({
    ".prettierignore": "dist",
    "a.ts": "sql`select nope from notes`;\n",
    "sql/add.sql":
      "/** Adds a note.\n  It's \"quoted\". */\ninsert into notes (title, body) values (:title, :body) returning id, 'it''s' as \"a b\";",
    "sql/find.sql": "select * from notes where id in (:ids);",
  }, { queries: "sql", generate: { validator: "zod" } });
  const bin = join(
    npmPackages("prettier"),
    "node_modules/prettier/bin/prettier.cjs",
  );
  const prettier = (line) => project.run("node", [bin, ...line.split(" ")]);
  await project.safeql("generate");
  await project.safeql("check", "--update-baseline");
  for (
    const format of [
      () => prettier("--write sql"),
      () =>
        prettier(
          "--write sql --no-semi --single-quote --use-tabs --quote-props consistent --arrow-parens avoid --print-width 40",
        ),
      () => project.deno("fmt", "--line-width=120", "sql/.generated"),
    ]
  ) {
    const before = project.read("sql/.generated/add.sql.ts");
    await format();
    assert.notEqual(project.read("sql/.generated/add.sql.ts"), before);
    assert.match((await project.safeql("generate")).stdout, /no file needed/);
    assert.equal((await project.safeql("check")).code, 0);
  }

  await initialise(project.dir);
  await initialise(project.dir);
  assert.equal(project.read(".prettierignore"), "dist\n.generated/\n");
  const checked = await prettier("--check sql .safeql .safeql-cache");
  assert.equal(checked.code, 0, checked.stderr);
});
