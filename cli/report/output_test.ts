import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import process from "node:process";
import {
  configText,
  NOTES_TABLE,
  notesProject,
  placesOf,
} from "../../tests/support/notes_project.ts";
import { CHECKOUT } from "../../tests/support/scratch_project.ts";

const noise = (who) => `
console.log("${who} log");
console.table([{ who: "${who} table" }]);
process.stdout.write("${who} stream\\n");
Deno.stdout.writeSync(new TextEncoder().encode("${who} deno\\n"));
setTimeout(() => console.info("${who} timer"), 1);
`;

Deno.test("what a config or a plugin prints goes to standard error", async () => {
  using project = notesProject({
    "safeql.config.ts": noise("config") + configText({
      plugins: [{ package: "./plugin.ts", config: {} }],
    }),
    "plugin.ts": `export default { factory: () => ({
      name: "noisy",
      async migrate({ sql }) {
        ${noise("worker")}
        await sql.unsafe(${JSON.stringify(NOTES_TABLE)});
      },
    }) };`,
    "a.ts": "sql`select nope from notes`;",
  });
  project.write({
    "safeql.config.ts": project.read("safeql.config.ts")
      .replace('"sqlite"', '"postgres"'),
  });
  const check = await project.safeql("check", "--format", "json");
  assert.deepEqual(placesOf(check), ["a.ts:1:12 invalidQuery"]);
  for (const who of ["config", "worker"]) {
    for (const way of ["log", "table", "stream", "deno"]) {
      assert.ok(check.stderr.includes(`${who} ${way}`), check.stderr);
    }
  }
  assert.match(check.stderr, /config timer/);

  project.write({ "safeql.config.ts": noise("config") + configText() });
  const described = await project.safeql(
    "describe",
    "select 1",
    "--format=json",
  );
  assert.equal(JSON.parse(described.stdout).rowCount, "one");
  project.write({
    "safeql.config.ts": `console.log("hello");\n${configText()}`,
  });
  const lint = await project.link().deno("lint", "--json", "a.ts");
  assert.equal(JSON.parse(lint.stdout).diagnostics.length, 1);
});

Deno.test(
  "a full or closed standard output is one line and exit 2, and a slow one gets it all",
  {
    ignore: !existsSync("/dev/full"),
  },
  async () => {
    using project = notesProject({
      "a.ts": "sql`select nope from notes`;\n".repeat(1500),
    });
    const cli = `"${process.execPath}" run -A "${CHECKOUT}/cli/main.ts"`;
    const shell = (line) =>
      project.run("bash", ["-o", "pipefail", "-c", `${cli} ${line}`]);
    for (
      const line of [
        "--version > /dev/full",
        "check --format sarif > /dev/full",
        "check --watch > /dev/full",
        "check --format json | true",
      ]
    ) {
      const { code, stderr } = await shell(line);
      assert.match(stderr, /^error: Cannot write to standard output: .*\n$/);
      assert.equal(code, 2, line);
    }
    assert.equal((await shell("check > /dev/full 2>&1")).code, 2);
    const slow = await shell("check --format json | (sleep 1; cat)");
    assert.equal(placesOf(slow).length, 1500);
  },
);
