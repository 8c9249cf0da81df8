import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import process from "node:process";
import { readRules } from "@safeql/core/internal/config";
import {
  configText,
  NOTES_TABLE,
  notesProject,
} from "../../tests/support/notes_project.ts";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";
import { findingGroups } from "./finding_groups.ts";

const withRules = (rules) =>
  configText().replace("{", `{ rules: ${JSON.stringify(rules)},`);

Deno.test("a rule warns in each form, and keeps its options", () => {
  const rules = readRules({
    "check-sql": "warn",
    "format-sql": ["warn"],
    "no-sql-injection": ["error"],
    "query-naming": ["warn", { queriesDir: "sql" }],
  }, String);
  assert.deepEqual(
    Object.values(rules).map(({ isWarning }) => isWarning),
    [true, true, false, false, true],
  );
  assert.equal(rules["query-naming"].queriesDir, "sql");
});

Deno.test("warnings are shown in every format, and fail only past --max-warnings", async () => {
  using project = notesProject({
    "safeql.config.ts": withRules({ "check-sql": "warn", "format-sql": true }),
    "a.ts": "sql`select nope from notes`;\nsql`select nor from notes`;\n",
  }).link();
  const check = (line) => project.safeql("check", ...line.split(" "));
  const pretty = await check("--max-warnings 2");
  assert.match(
    pretty.stdout,
    /^a\.ts:1:12: warning: [^]*\(0 errors, 2 warnings\)/,
  );
  assert.equal(pretty.code, 0);
  const github = await check("--format github --max-warnings -1");
  assert.match(github.stdout, /^::warning file=a\.ts/);
  assert.equal(github.code, 0);
  const [{ results }] = JSON.parse((await check("--format sarif")).stdout).runs;
  assert.equal(results[0].level, "warning");

  const quiet = await check("--quiet --max-warnings 1");
  assert.equal(quiet.stdout, "Checked 2 of 2 queries in 1 file: no errors.\n");
  assert.match(quiet.stderr, /found 2, and --max-warnings allows 1/);
  assert.equal(quiet.code, 1);

  const lint = await project.deno("lint");
  assert.match(lint.stderr, /a\.ts:2:12: warning: .*nor/);
  assert.equal(lint.code, 0);

  // What could not be checked is an error, whatever its rule is.
  project.write({
    "b.ts": "sql`SELECT nope FROM notes`;",
    "c.ts": "sql`select 1`; const = ;",
  });
  const json = await check("--format json --quiet");
  assert.deepEqual(
    JSON.parse(json.stdout).map((it) => `${it.file} ${it.severity}`),
    ["b.ts error", "c.ts error"],
  );
  assert.equal(json.code, 1);
});

Deno.test("many findings are grouped, with what would remove how many", () => {
  const some = (count, messageId, more = {}) =>
    Array(count).fill({
      rule: "check-sql",
      messageId,
      fingerprint: {},
      ...more,
    });
  const findings = [
    ...some(1, "unformatted", { rule: "format-sql", fix: {} }),
    ...some(6, "incorrectTypeAnnotations", { remedy: "a: 1", fix: {} }),
    ...some(2, "invalidQuery", { remedy: "b: 2" }),
    ...some(1, "invalidQuery"),
  ];
  assert.equal(findingGroups(findings.slice(1)), "");
  assert.deepEqual(findingGroups(findings).split("\n").slice(1, -3), [
    "  3 invalid queries",
    "      `b: 2` in the config removes 2 of them.",
    "  6 incorrect type annotations",
    "      `a: 1` in the config removes all 6.",
    "      --fix has a fix for all 6.",
    "  1 unformatted query",
    '      `rules: { "format-sql": "off" }` in the config removes it.',
    "      --fix has a fix for it.",
  ]);
});

Deno.test("SARIF paths start at the repository's root, and its rules are described", async () => {
  using project = new ScratchProject({
    "repo/api/safeql.config.ts": configText(),
    "repo/api/migrations/1.sql": NOTES_TABLE,
    "repo/api/a.ts": "sql`select nope from notes`;",
  });
  const uriUnder = async (workspace) => {
    project.env.GITHUB_WORKSPACE = workspace;
    const args = [
      "run",
      "-A",
      `${CHECKOUT}/cli/main.ts`,
      "check",
      "--format=sarif",
    ];
    const { stdout } = await project.run(process.execPath, args, "repo/api");
    const [{ tool, results: [result] }] = JSON.parse(stdout).runs;
    const rule = tool.driver.rules[result.ruleIndex];
    assert.equal(rule.id, result.ruleId);
    assert.ok(rule.shortDescription.text && rule.fullDescription.text);
    return result.locations[0].physicalLocation.artifactLocation.uri;
  };
  assert.equal(await uriUnder(project.path("repo")), "api/a.ts");
  mkdirSync(project.path("repo/.git"));
  assert.equal(await uriUnder(""), "api/a.ts");
  assert.equal(await uriUnder(project.dir), "api/a.ts");
});
