import assert from "node:assert/strict";
import { MarkedProject } from "../../tests/support/marked_project.ts";

const CASES = new URL("testdata/revise", import.meta.url);

for (const host of ["check", "lint"]) {
  Deno.test(`${host} --fix changes only what is wrong, in the file's style`, async () => {
    using project = new MarkedProject(CASES).link();
    const files = project.fixable();
    const fix = () =>
      host === "check"
        ? project.cli("check", "--fix", ...files)
        : project.deno("lint", "--fix", ...files);
    const { stdout, stderr } = await fix();
    project.assertFixed();
    // What is left is only suggested.
    const left = (stdout + stderr).match(/Query (?:is|has) .*/g);
    assert.equal(left.length, 11);
    assert.deepEqual(
      left.flatMap((it) => /would replace (\w+)/.exec(it)?.[1] ?? []).sort(),
      ["Exported", "Kind", "Listed", "Person", "Person", "Shared"],
    );
    const formatted = files.filter((it) => it !== "own_style.ts");
    const { code, stderr: changes } = await project.deno(
      "fmt",
      "--check",
      ...formatted,
    );
    assert.equal(code, 0, changes);
  });
}
