import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import {
  configText,
  notesProject,
  placesOf,
} from "../support/notes_project.ts";
import {
  installedTarball,
  linkEslint,
  linkPackages,
  runEslint,
} from "../support/npm_package.ts";

Deno.test(
  "on Node, the baseline, warnings and standard output are as on Deno",
  {
    ignore: !existsSync("/dev/full"),
  },
  async () => {
    const typo = "sql`select nope from notes`;\n";
    const config = configText({
      dialect: "postgres",
      plugins: [{ package: "./plugin.mjs", config: {} }],
    }).replace("{", '{ rules: { "check-sql": "warn" },');
    using project = notesProject({
      "safeql.config.ts": `console.log("config");\n${config}`,
      "plugin.mjs": `export default { factory: () => ({
      name: "noisy",
      async migrate({ sql }) {
        console.log("worker");
        await sql.unsafe("create table notes (id int)");
      },
    }) };`,
      "eslint.config.mjs":
        'import safeql from "safeql";\nexport default [safeql.configs.useConfigFile];',
      "package.json": '{ "type": "module" }',
      "a.js": typo,
    });
    linkPackages(project, await installedTarball(), "safeql");
    linkEslint(project, 10);
    const { bin } = JSON.parse(
      project.read("node_modules/safeql/package.json"),
    );
    const safeql = (line) =>
      project.run("bash", [
        "-o",
        "pipefail",
        "-c",
        `node node_modules/safeql/${bin.safeql} ${line}`,
      ]);

    const first = await safeql("check --format json --update-baseline");
    assert.deepEqual(placesOf(first), []);
    assert.match(first.stderr, /^config\nworker\n/);
    project.write({ "a.js": typo.repeat(2) });
    const found = await runEslint(project, "a.js");
    assert.deepEqual(found.map((it) => [it.line, it.severity]), [[2, 1]]);

    for (const end of ["> /dev/full", "| true"]) {
      const { code, stderr } = await safeql(`--help ${end}`);
      assert.match(stderr, /^error: Cannot write to standard output: .*\n$/);
      assert.equal(code, 2);
    }
  },
);
