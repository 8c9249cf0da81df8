import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@safeql/core/internal/describe";
import { npmPackages } from "../../tests/support/npm_packages.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { loadPlugins, loadPluginsSync } from "./load_plugins.ts";
import { pluginFiles } from "./locate_plugin.ts";

const UTILS = import.meta.resolve("@safeql/plugin-utils");

function source(name: string, hooks = "{ connectionDefaults: config }") {
  return `import { definePlugin } from "${UTILS}";
    export default definePlugin({ name: "${name}", package: "unused", setup: (config: object) => (${hooks}) });`;
}

function upstream(name: string) {
  return `definePlugin({ name: "${name}", package: "${name}", setup: (config) => ({ connectionDefaults: config }) })`;
}

Deno.test("plugins load from paths and packages of every kind", async () => {
  using project = new ScratchProject({
    "plugins/typed.ts": source("typed"),
    "plugins/folder/index.ts": source("folder"),
    "node_modules/esm-only/package.json": JSON.stringify({
      type: "module",
      exports: { ".": { import: "./main.js" } },
    }),
    "node_modules/esm-only/main.js":
      `import { definePlugin } from "@ts-safeql/plugin-utils"; export default ${
        upstream("esm")
      };`,
    "node_modules/@acme/cjs/package.json": `{ "main": "main.cjs" }`,
    "node_modules/@acme/cjs/main.cjs":
      `const { definePlugin } = require("@ts-safeql/plugin-utils"); exports.default = ${
        upstream("cjs")
      };`,
  });
  const utils = "node_modules/@ts-safeql/plugin-utils";
  cpSync(
    join(npmPackages("@ts-safeql/plugin-utils"), utils),
    project.path(utils),
    { recursive: true },
  );
  const cases = {
    "./plugins/typed.ts": "typed",
    "./plugins/typed": "typed",
    "plugins/typed.ts": "typed",
    "./plugins/folder": "folder",
    [project.path("plugins/typed.ts")]: "typed",
    "esm-only": "esm",
    "npm:esm-only@^1": "esm",
    "./node_modules/@acme/cjs": "cjs",
    "@acme/cjs": "cjs",
    "jsr:@acme/cjs@1": "cjs",
  };
  const descriptors = Object.keys(cases).map((name) => ({
    package: name,
    config: { name },
  }));
  const expected = Object.entries(cases).map(([name, short]) => ({
    name: `safeql-plugin-${short}`,
    connectionDefaults: { name },
  }));
  assert.deepEqual(await loadPlugins(descriptors, project.dir), expected);
  assert.deepEqual(loadPluginsSync(descriptors, project.dir), expected);
});

Deno.test("a bundled plugin loads from a descriptor written by hand", async () => {
  using project = new ScratchProject();
  const descriptors = [{ package: "@safeql/lint/plugins/deno-postgres" }];
  const [plugin] = await loadPlugins(descriptors, project.dir);
  assert.equal(plugin.name, "safeql-plugin-deno-postgres");
  assert.deepEqual(pluginFiles(descriptors, project.dir), []);
});

Deno.test("a plugin's files are its module and what that imports", () => {
  using project = new ScratchProject({
    "plugin.ts": `import "./names.ts";`,
    "names.ts": "",
  });
  assert.deepEqual(pluginFiles([{ package: "./plugin.ts" }], project.dir), [
    project.path("plugin.ts"),
    project.path("names.ts"),
  ]);
});

Deno.test("each failure names the plugin and the cause", async () => {
  using project = new ScratchProject({
    "throws.ts": `throw new Error("at the top");`,
    "syntax.ts": "export default (",
    "other.ts": "export default () => {};",
    "setup.ts": source("fussy", `{ onTarget: JSON.parse("") }`),
    "hook.ts": source("odd", "{ createConnection() {} }"),
  });
  const cases: [string, string, RegExp][] = [
    ["./absent.ts", "./absent.ts", /there is no file .*absent\.ts/],
    [
      "safeql-plugin-absent",
      "safeql-plugin-absent",
      /neither node_modules nor the import map/,
    ],
    ["./throws.ts", "./throws.ts", /could not be loaded: at the top/],
    ["./syntax.ts", "./syntax.ts", /could not be loaded/],
    ["./other.ts", "./other.ts", /Default-export the result of definePlugin/],
    [
      "./setup.ts",
      "safeql-plugin-fussy",
      /\(\.\/setup\.ts\) threw in setup: .*JSON/,
    ],
    [
      "./hook.ts",
      "safeql-plugin-odd",
      /`createConnection` that is not \{ cacheKey/,
    ],
  ];
  for (const [name, plugin, message] of cases) {
    const named = (error: unknown) => {
      assert(error instanceof SetupError);
      assert.equal(error.plugin, plugin);
      assert(error.message.startsWith(`Plugin "${plugin}" `), error.message);
      assert.match(error.message, message);
      return true;
    };
    await assert.rejects(loadPlugins([{ package: name }], project.dir), named);
    assert.throws(
      () => loadPluginsSync([{ package: name }], project.dir),
      named,
    );
  }
});
