import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { configText, notesProject } from "../../tests/support/notes_project.ts";
import { RunningProcess } from "../../tests/support/running_process.ts";
import { CHECKOUT } from "../../tests/support/scratch_project.ts";
import { check } from "../api.ts";

const BASELINE = ".safeql/baseline.json";
const UPDATE = ["check", "--update-baseline"];
const TYPO = "sql`select nope from notes`;\n";

/** Each new finding as `file:line messageId`, and then how many are held back. */
async function news(project, options = {}) {
  let held;
  const found = await check({
    cwd: project.dir,
    onHeldBack: (count) => held = count,
    ...options,
  });
  return [...found.map((it) => `${it.file}:${it.line} ${it.messageId}`), held];
}

Deno.test("a baseline holds back what it recorded, through edits, and reports the rest", async () => {
  using project = notesProject({
    "a.ts": TYPO +
      "sql<{ title: number; body: number; id: number }>`select id, title, body from notes`;\n" +
      "db.query('select gone, lost from notes where title = \\'hunter2\\'');\n",
  }, { targets: [{ tag: "sql" }, { call: "db.query" }] });
  const update = await project.safeql(...UPDATE);
  assert.equal(update.code, 0, update.stdout + update.stderr);
  assert.match(
    update.stdout,
    /Recorded 3 findings in \.safeql\/baseline\.json/,
  );
  assert.doesNotMatch(project.read(BASELINE), /hunter2/);

  // Moved, reformatted, with other line ends, and one of two wrong columns fixed.
  const edited = [
    "db",
    "  .query(",
    `    "SELECT gone,lost FROM notes WHERE title='hunter2';",`,
    "  );",
    "sql<{ title: string; body: number; id: number }>`select id, title, body from notes`;",
    "sql`",
    "  SELECT nope -- Why?",
    "  FROM notes`;\r\n",
  ].join("\r\n");
  project.write({ "a.ts": edited });
  const green = await project.safeql("check");
  assert.equal(green.code, 0, green.stdout);
  assert.match(
    green.stdout,
    /no new problems\.\n3 findings are held back.*\n$/,
  );
  const json = await project.safeql("check", "--format=json", "--no-cache");
  assert.equal(json.stdout, "[]\n");
  assert.match(json.stderr, /^3 findings are held back/);
  assert.equal((await project.safeql("check", "--no-baseline")).code, 1);
  assert.equal((await news(project, { baseline: false })).length, 4);

  project.write({
    "a.ts": `${edited}${TYPO}sql\`select nope, id from notes\`;`,
    "b.ts": TYPO,
  });
  assert.deepEqual(await news(project), [
    "a.ts:9 invalidQuery",
    "a.ts:10 invalidQuery",
    "b.ts:1 invalidQuery",
    3,
  ]);

  // The same queries, with other faults.
  rmSync(project.path("b.ts"));
  project.write({
    "a.ts": edited,
    "migrations/1_notes.sql":
      "create table notes (id text, title text not null, body text, gone text);",
  });
  assert.deepEqual(await news(project), [
    "a.ts:3 invalidQuery",
    "a.ts:5 incorrectTypeAnnotations",
    1,
  ]);
});

Deno.test("a query is known by its SQL, however that reaches the call", async () => {
  const script = (where) => ({
    "a.ts": [
      `db.query(tag\`select nope from notes where ${where} = 1\`);`,
      `const text = "select nope from notes where ${where} = 2"; db.query(text);`,
      `db.query({ text: "select nope from notes" + " where ${where} = 3" });`,
      `run(sql\`select nope from notes where ${where} = 4\`);`,
    ].join("\n"),
  });
  using project = notesProject(script("id"), {
    targets: [{ call: "db.query" }, { wrapper: "run" }],
  });
  await project.safeql(...UPDATE);
  assert.deepEqual(await news(project), [4]);
  project.write(script("title"));
  assert.equal((await news(project)).at(-1), 0);
});

Deno.test("an update keeps what it could not check, and says when entries can go", async () => {
  using project = notesProject({ "a.ts": TYPO, "b.ts": TYPO, "c/c.ts": TYPO });
  const files = () => Object.keys(JSON.parse(project.read(BASELINE)).files);
  project.write({ ".gitignore": ".safeql*\n" });
  assert.match((await project.safeql(...UPDATE)).stdout, /Git ignores it/);

  project.write({ "a.ts": "", "migrations/2.sql": "create tabel x;" });
  assert.equal((await project.safeql(...UPDATE)).code, 2);
  assert.deepEqual(files(), ["a.ts", "b.ts", "c/c.ts"]);

  rmSync(project.path("migrations/2.sql"));
  rmSync(project.path("c/c.ts"));
  const { stdout, code } = await project.safeql("check");
  assert.match(stdout, /2 baseline entries are no longer needed/);
  assert.equal(code, 0);
  await project.safeql(...UPDATE, "c");
  assert.deepEqual(files(), ["a.ts", "b.ts"]);

  project.write({ "b.ts": `${TYPO} const = ;` });
  assert.equal((await project.safeql(...UPDATE)).code, 1);
  assert.deepEqual(files(), ["b.ts"]);
});

Deno.test("--fix leaves what is held back, unless --no-baseline", async () => {
  const [old, added] = ["id", "title"].map((it) =>
    `sql\`select ${it} from notes\`;\n`
  );
  using project = notesProject({ "a.ts": old });
  await project.safeql(...UPDATE);
  project.write({ "a.ts": old + added });
  await news(project, { fix: true });
  assert.match(project.read("a.ts"), /^sql`.*\nsql</);
  await news(project, { fix: true, baseline: false });
  assert.match(project.read("a.ts"), /^sql<.*\nsql</);
});

Deno.test("a baseline that cannot be read says what to do", async () => {
  using project = notesProject({ "a.ts": TYPO });
  const cases = [
    ["", /not valid JSON.*--update-baseline/],
    ['{ "version": 1, "files": [] }', /"files" is not an object/],
    [
      '{ "version": 1, "files": { "a": { "b": { "c": "1" } } } }',
      /a count in "a"/,
    ],
    ["{\n<<<<<<< ours\n=======\n>>>>>>> theirs\n}", /merge conflict/],
  ];
  for (const [text, message] of cases) {
    project.write({ [BASELINE]: text });
    const [found, ...rest] = await check({ cwd: project.dir });
    assert.deepEqual([found.file, found.messageId, rest], [
      BASELINE,
      "error",
      [],
    ]);
    assert.match(found.message, message);
  }
  project.write({ [BASELINE]: '{ "version": 1, "files": {}, }' });
  assert.deepEqual(await news(project), ["a.ts:1 invalidQuery", 0]);
  project.write({ [BASELINE]: '{\n"version": 1\n"files": {} }' });
  assert.deepEqual(await news(project), [`${BASELINE}:3 error`, 0]);
  assert.equal((await project.safeql(...UPDATE, "a.ts")).code, 2);
  assert.equal((await project.safeql(...UPDATE)).code, 0);

  const newer = '{ "version": 2 }';
  project.write({ [BASELINE]: newer });
  const { code, stderr } = await project.safeql(...UPDATE);
  assert.match(stderr, /version 2.*Upgrade SafeQL/);
  assert.deepEqual([code, project.read(BASELINE)], [2, newer]);
});

Deno.test("git merges the baselines of two branches, and deno fmt accepts them", async () => {
  using project = notesProject({ "a.ts": TYPO, "m.ts": TYPO, "z.ts": TYPO });
  const git = async (line) => {
    const identity = ["-c", "user.name=a", "-c", "user.email=a@example.com"];
    const run = await project.run("git", [...identity, ...line.split(" ")]);
    assert.equal(run.code, 0, run.stdout + run.stderr);
  };
  const commit = async (files) => {
    project.write(files);
    await project.safeql(...UPDATE);
    await git("add -A");
    await git("commit -m change");
  };
  await git("init -b main");
  await commit({});
  await git("checkout -b other");
  await commit({ "a.ts": "", "n.ts": TYPO });
  await git("checkout main");
  await commit({ "m.ts": TYPO + TYPO, "zz.ts": TYPO });
  await git("merge other");
  assert.deepEqual(await news(project), [5]);
  await git(`ls-files --error-unmatch ${BASELINE}`);
  assert.equal((await project.deno("fmt", "--check", BASELINE)).code, 0);
});

Deno.test("--watch follows the baseline", async () => {
  using project = notesProject({ "a.ts": TYPO });
  const main = `${CHECKOUT}/cli/main.ts`;
  const args = ["run", "-A", main, "check", "--watch", "a.ts"];
  await using watch = new RunningProcess(project, args);
  await watch.until(/1 problem[^]*Watching/);
  await project.safeql(...UPDATE);
  await watch.until(/1 finding is held back/);
  project.write({ [BASELINE]: '{ "version": 1, "files": {} }' });
  await watch.until(/1 problem/);
});

// Never regenerate this file: users have its like in their repositories.
Deno.test("a baseline of version 1 holds back a finding of each kind, in the CLI and deno lint", async () => {
  const config = (rules) =>
    configText({
      targets: [{ tag: "sql" }, { call: "db.query" }],
      queries: "sql",
    }).replace("{", `{ rules: ${JSON.stringify(rules)},`);
  using project = notesProject({
    "safeql.config.ts": config({}),
    "sql/stale.sql": "select title from notes;\n",
    "sql/broken.sql": "select body from notes;\n",
  }).link({
    lint: {
      plugins: ["jsr:@safeql/lint"],
      rules: { tags: [], include: ["ban-unused-ignore"] },
    },
  });
  await project.safeql("generate");
  project.write({
    "safeql.config.ts": config({
      "format-sql": true,
      "no-sql-injection": true,
    }),
    "sql/stale.sql": "SELECT id FROM notes;\n",
    "sql/broken.sql": "select gone from notes;\n",
    "sql/missing.sql": "select 1 as one;\n",
    "sql/a/twin.sql": "select 2 as two;\n",
    "sql/b/twin.sql": "select 3 as three;\n",
    "src/é.ts": [
      "// deno-lint-ignore safeql/check-sql",
      "sql`select nope from notes`;",
      "sql`select id from notes where id = ${1}`;",
      "sql<{ id: string; title: number }>`select id, title from notes`;",
      "sql<{ one: number }>`SELECT 1 AS one`;",
      "export const f = (x: string) => db.query(`delete from notes where ${x}`);",
    ].join("\n"),
    [BASELINE]: readFileSync(
      `${CHECKOUT}/project/baseline/testdata/format_1.json`,
    ),
  });
  assert.deepEqual(await news(project), [12]);

  const lint = await project.deno("lint");
  assert.equal(lint.code, 0, lint.stderr);
  assert.equal(lint.stderr.match(/Up to 12 findings are held back/g).length, 1);
  project.env.SAFEQL_NO_BASELINE = "1";
  const all = await project.deno("lint");
  assert.match(all.stderr, /twin\.sql cannot be written: .*Two queries have/);
  assert.match(all.stderr, /Found 10 problems/);
});

Deno.test("a fault in a fragment that two files use counts once", async () => {
  const user =
    'import { part } from "./part.ts"; sql`select 1 from notes where ${part}`;';
  using project = notesProject({
    "part.ts": "export const part = sql`nope = 1`;",
    "a.ts": user,
    "b.ts": user,
  });
  assert.deepEqual(await news(project), ["part.ts:1 invalidQuery", 0]);
  await project.safeql(...UPDATE);
  assert.deepEqual(await news(project), [1]);
});

Deno.test("a column that gets worse is a new finding, and a renamed variable is not", async () => {
  const source = (name, title) =>
    `const ${name} = "a"; sql\`delete from notes where id = \${${name}}\`;\n` +
    `sql<{ title: ${title} }>\`select title from notes\`;`;
  using project = notesProject({ "a.ts": source("key", "string | null") });
  await project.safeql(...UPDATE);
  project.write({ "a.ts": source("id", "string | null") });
  assert.deepEqual(await news(project), [2]);
  project.write({ "a.ts": source("id", "number") });
  assert.deepEqual(await news(project), ["a.ts:2 incorrectTypeAnnotations", 1]);
});

Deno.test("what a plugin's typeCheck finds can be held back or a warning, but a plugin's failure cannot", async () => {
  const settings = {
    targets: [],
    plugins: [{ package: "./plugin.ts", config: {} }],
  };
  using project = notesProject({
    "plugin.ts": `export default { factory: () => ({
      name: "picky",
      onTarget: ({ node }) => ({
        typeCheck({ output, getComparableString }) {
          if (node.tag.name === "broken") throw new Error("out of order");
          return { message: "Not " + getComparableString(output) };
        },
      }),
    }) };`,
    "a.ts": "sql`select title from notes`;",
    "b.ts": "broken`select title from notes`;",
  }, settings);
  await project.safeql(...UPDATE);
  assert.deepEqual(await news(project), ["b.ts:1 pluginError", 1]);

  // The same query, with another mismatch.
  project.write({
    "migrations/1_notes.sql": "create table notes (title text);",
    "safeql.config.ts": configText(settings)
      .replace("{", '{ rules: { "check-sql": "warn" },'),
  });
  const { stdout } = await project.safeql("check", "--format=json");
  assert.deepEqual(
    JSON.parse(stdout).map((it) => `${it.file} ${it.severity}`),
    ["a.ts warning", "b.ts error"],
  );
});
