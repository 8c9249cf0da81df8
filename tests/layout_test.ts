// The rules of docs/architecture.md, on the import graph that Deno sees.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { dirname, join, relative } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import root from "../deno.json" with { type: "json" };
import { checkoutFiles } from "./support/checkout_copy.ts";
import { CHECKOUT, ScratchProject } from "./support/scratch_project.ts";

const PACKAGES = root.workspace.map((member) => member.slice(2));
const packageOf = (path) => path.split("/")[0];

/** Each import between two of the packages' source files, of types too. */
function imports() {
  const sources = Object.keys(checkoutFiles())
    .filter((name) =>
      name.endsWith(".ts") && PACKAGES.includes(packageOf(name))
    );
  using scratch = new ScratchProject({
    "all.ts": sources.map((name) =>
      `import "${pathToFileURL(join(CHECKOUT, name))}";`
    ).join("\n"),
  });
  const json = execFileSync(
    process.execPath,
    ["info", "--json", "--config", "deno.json", scratch.path("all.ts")],
    { cwd: CHECKOUT, maxBuffer: Infinity },
  );
  const nameOf = (url) =>
    url?.startsWith("file:") &&
    relative(CHECKOUT, fileURLToPath(url)).replaceAll("\\", "/");
  return JSON.parse(json).modules.flatMap(({ specifier, dependencies = [] }) =>
    dependencies.map((
      { code, type },
    ) => [nameOf(specifier), nameOf((code ?? type).specifier)])
  ).filter(([from, to]) => sources.includes(from) && to && to.endsWith(".ts"));
}

const IMPORTS = imports();

Deno.test("a package imports only those before it in the workspace", () => {
  assert.ok(IMPORTS.length > 1000);
  const rank = (path) => PACKAGES.indexOf(packageOf(path));
  assert.deepEqual(
    IMPORTS.filter(([from, to]) => rank(to) < 0 || rank(to) > rank(from)),
    [],
  );
});

Deno.test("no folders import each other, directly or in a ring", () => {
  let edges = IMPORTS.filter(([from, to]) => dirname(from) !== dirname(to));
  // An import can be part of a ring only if others lead to its folder and on from its target's.
  for (let before = -1; edges.length !== before;) {
    before = edges.length;
    const [froms, tos] = [0, 1].map((end) =>
      new Set(edges.map((edge) => dirname(edge[end])))
    );
    edges = edges.filter(([from, to]) =>
      tos.has(dirname(from)) && froms.has(dirname(to))
    );
  }
  assert.deepEqual([
    ...new Set(edges.map((edge) => edge.map((it) => dirname(it)).join(" > "))),
  ], []);
});

Deno.test("the embedded Postgres and servers know nothing of each other", () => {
  const both =
    /^adapters\/(?:embedded\/.* adapters\/server|server\/.* adapters\/embedded)\//;
  assert.deepEqual(IMPORTS.filter((edge) => both.test(edge.join(" "))), []);
});

Deno.test("what differs by dialect is looked up, not tested for", () => {
  // The client has no dependencies, and so no table.
  const testing = Object.entries(checkoutFiles()).filter(([name, bytes]) =>
    PACKAGES.includes(packageOf(name)) && packageOf(name) !== "client" &&
    /[=!]== "(?:postgres|sqlite)"/.test(String(bytes))
  );
  assert.deepEqual(testing.map(([name]) => name), []);
});
