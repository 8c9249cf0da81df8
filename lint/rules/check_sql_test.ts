import assert from "node:assert/strict";
import { PINNED } from "../../tests/support/npm_packages.ts";
import { MarkedProject } from "../../tests/support/marked_project.ts";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";

const cases = (name: string) =>
  new MarkedProject(new URL(`testdata/check_sql/${name}`, import.meta.url));

Deno.test("the CLI and deno lint find what is marked", async () => {
  using project = cases("inline").link();
  await project.assertMarks();
});

Deno.test("values are checked as their driver sends them", async () => {
  using project = cases("sending").link();
  await project.assertMarks();
});

Deno.test("SQL in strings is checked, as far as it is known", async () => {
  using project = cases("strings").link();
  await project.assertMarks();
});

Deno.test("code that is right has no finding, and overrides are held to", async () => {
  using project = cases("adoption").link();
  await project.assertMarks();
});

Deno.test("--fix writes a string's row type where its library takes it", async () => {
  using project = cases("strings");
  await project.safeql("check", "--fix", "rows.ts");
  project.assertFixed();
});

Deno.test("the summary says once that a driver would check more", async () => {
  using project = cases("sending");
  const query = "plain`delete from users where id = ${1}`;";
  project.write({ "a.ts": query, "b.ts": query });
  const advice = async (...files) =>
    (await project.safeql("check", ...files)).stdout.match(/Set `driver`/g);
  assert.equal((await advice("a.ts", "b.ts"))?.length, 1);
  assert.equal(await advice("lenient.ts"), null);
});

Deno.test("a bigint in JSON is left alone where bigints have a toJSON", async () => {
  using project = cases("sending");
  const faults = async () =>
    (await project.safeql("check", "versions.ts")).stdout.match(
      /bigint in JSON/g,
    );
  assert.equal((await faults())?.length, 1);
  project.write({
    "patch.js": "BigInt.prototype.toJSON = function () { return `${this}`; };",
  });
  assert.equal(await faults(), null);
});

for (const host of ["check", "lint"]) {
  Deno.test(`${host} --fix writes annotations that are then accepted`, async () => {
    using project = cases("inline").link();
    const files = project.fixable();
    const { stdout, stderr } = host === "check"
      ? await project.cli("check", "--fix", ...files)
      : await project.deno("lint", "--fix", ...files);
    project.assertFixed();
    // What is left is the one annotation that is only suggested.
    assert.equal((stdout + stderr).match(/Query (is|has) /g)?.length, 1);
  });
}

Deno.test("types are followed through every kind of import", async () => {
  using project = cases("imports").link({
    links: [CHECKOUT, "./packages/shared"],
    nodeModulesDir: "none",
    imports: { "~/": "./vendor/", schemas: PINNED.zod },
  });
  await project.assertMarks();
});

Deno.test("input past the limits is skipped or refused, and the rest is checked", async () => {
  const repeat = (count, piece) =>
    Array.from({ length: count }, (_, at) => piece(at)).join("");
  const doubled = (at) => `const f${at + 1} = sql\`\${f${at}} + \${f${at}}\`;`;
  using project = new ScratchProject({
    "schema.sql": "create table t (id integer);",
    "safeql.config.ts":
      `export default { connections: { dialect: "sqlite", definitions: "schema.sql", targets: [{ tag: "sql" }, { call: "run" }] } };`,
    "long.ts": `let q = "select id from t where 1";${
      repeat(400, (at) => `if (on${at}) q += " and ${at}";`)
    }run(q);`,
    "main.ts": [
      "sql`select " + "${sql`".repeat(200) + "1" + "`}".repeat(200) + "`;",
      "const f0 = sql`1`;" + repeat(60, doubled) + "sql`select ${f60}`;",
      "const a = sql`${b}`, b = sql`${a}`; sql`select ${a}`;",
      "sql`select " + "(".repeat(250) + "1" + ")".repeat(250) + "`;",
      "sql`delete from t where 1" + repeat(300, (at) =>
        ` \${on${at} ? sql\`and ${at}\` : sql\`\`}`) +
      " ${on ? sql`and nope` : sql``}`;",
    ].join("\n"),
  });
  const { code, stdout, stderr } = await project.safeql(
    "check",
    "--verbose",
    "--format",
    "json",
  );
  assert.equal(code, 1);
  assert.match(
    stderr,
    /main.ts:1:.* nest too deeply.*\n.*:3:.* nest too deeply[^]*:2:.* too many or too large/,
  );
  assert.match(stderr, /long.ts:1:.* too many branches/);
  const [brackets, branch, ...others] = JSON.parse(stdout);
  assert.match(brackets.message, /deeper than the limit/);
  assert.match(branch.message, /no such column: nope/);
  assert.deepEqual(others, []);
});
