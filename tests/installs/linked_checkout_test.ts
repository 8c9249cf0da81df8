// A Deno project that takes the packages from a checkout, as the README has it.
import assert from "node:assert/strict";
import process from "node:process";
import importMap from "../../import_map.json" with { type: "json" };
import { exportedNames } from "../released/surface.ts";
import { PINNED } from "../support/npm_packages.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import { assertTypos, succeed, TYPO_FILES } from "../support/typo_project.ts";

const FOR_DEVELOPMENT = Object.keys(PINNED).filter((it) =>
  !(it in importMap.imports)
);

for (
  const [kind, files] of Object.entries({
    "a Deno project": {},
    "one with a package.json": { "package.json": "{}" },
  })
) {
  Deno.test(`deno install gives ${kind} only what runs`, async () => {
    using project = new ScratchProject({ ...TYPO_FILES, ...files }).link();
    await succeed(project, process.execPath, "install");

    // The lock file also names a native package's builds for other systems.
    const installed = Object.entries(JSON.parse(project.read("deno.lock")).npm)
      .filter(([, { os, cpu }]) => !os && !cpu)
      .map(([id]) => id.replace(/(?<!^)@.*/, ""));
    assert.ok(installed.includes("@electric-sql/pglite"));
    const libraries = installed.filter((name) => !name.includes("/pglite-"));
    assert.ok(libraries.length < 40, libraries.join());
    assert.deepEqual(
      installed.filter((name) => FOR_DEVELOPMENT.includes(name)),
      [],
    );

    assertTypos(
      await project.deno(
        "run",
        "-A",
        "--cached-only",
        "jsr:@safeql/cli",
        "check",
        "--format=json",
        "--no-cache",
      ),
    );
    assertTypos(await project.deno("lint", "--json", "typo.ts"));
  });
}

Deno.test("each public module loads and passes deno check from a linked checkout", async () => {
  const modules = exportedNames().flatMap((line) =>
    /^jsr (\S+\/.+)$/.exec(line)?.[1] ?? []
  )
    .filter((name) => !name.includes(" ") && name !== "@safeql/cli");
  assert.ok(modules.includes("@safeql/plugin-utils/testing"));
  using project = new ScratchProject({
    "main.ts": modules.map((name) => `import "jsr:${name}";`).join("\n"),
  }).link();
  await succeed(project, process.execPath, "run", "-A", "--check", "main.ts");
});
