import assert from "node:assert/strict";
import { chmodSync, linkSync, lstatSync, symlinkSync } from "node:fs";
import { notesProject } from "../../tests/support/notes_project.ts";

const QUERY = "sql`SELECT id FROM notes`;\n";

Deno.test("--fix and format keep links and modes, and say which files they leave alone", async () => {
  const alone = [
    "locked.ts",
    "dist/a.ts",
    "dist/b.ts",
    "vendor/a.ts",
    "clone/a.ts",
  ];
  using project = notesProject({
    ".gitignore": "dist\n",
    "deno.json": '{ "exclude": ["vendor"] }',
    "clone/.git": "gitdir: elsewhere\n",
    ...Object.fromEntries(
      [...alone, "hard.ts", "real.txt"].map((it) => [it, QUERY]),
    ),
  });
  chmodSync(project.path("locked.ts"), 0o444);
  chmodSync(project.path("hard.ts"), 0o750);
  linkSync(project.path("hard.ts"), project.path("hard.link"));
  symlinkSync("real.txt", project.path("soft.ts"));
  symlinkSync("dist/b.ts", project.path("built.ts"));

  const named = [".", "dist/a.ts", "vendor/a.ts", "clone/a.ts"];
  for (const command of [["check", "--fix"], ["format"]]) {
    const { code, stdout, stderr } = await project.safeql(...command, ...named);
    assert.deepEqual(stderr.trim().split("\n").sort(), [
      "built.ts: note: Not changed, since git ignores it.",
      "clone/a.ts: note: Not changed, since it is in another checkout.",
      "dist/a.ts: note: Not changed, since git ignores it.",
      "locked.ts: note: Not changed, since it is read-only.",
      "vendor/a.ts: note: Skipped, since deno.json excludes it.",
    ]);
    assert.doesNotMatch(stdout, /can be fixed/);
    assert.equal(code, 1);
  }
  for (const name of alone) assert.equal(project.read(name), QUERY);
  for (const name of ["hard.link", "real.txt"]) {
    assert.equal(
      project.read(name),
      "sql<{ id: number }>`select id from notes`;\n",
    );
  }
  assert.equal(lstatSync(project.path("hard.ts")).mode & 0o777, 0o750);
  assert.ok(lstatSync(project.path("soft.ts")).isSymbolicLink());
  assert.equal((await project.safeql("check", "vendor/a.ts")).code, 0);
});
