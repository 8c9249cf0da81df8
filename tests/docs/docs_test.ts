import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { LIMITS } from "@safeql/core/internal/describe";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import { COMMANDS } from "../../cli/command_table.ts";
import { loadConfig } from "../../project/config/load_config.ts";
import { summarise } from "../support/inference_cases.ts";
import { notesProject } from "../support/notes_project.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import { CHECKOUT, ScratchProject } from "../support/scratch_project.ts";

const read = (page) => readFileSync(join(CHECKOUT, page), "utf8");
const PACKAGES = JSON.parse(read("deno.json")).workspace;
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...PACKAGES.map((name) => `${name}/README.md`),
  ...readdirSync(join(CHECKOUT, "docs")).map((name) => `docs/${name}`),
];
const BLOCK = /^```([\w ]*)\n(.*?)^```$/gms;

/** The first example in each source file's JSDoc. */
const JSDOC = PACKAGES.flatMap((name) =>
  readdirSync(join(CHECKOUT, name), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(name, file))
).flatMap((path) => {
  const example = / \* ```ts\n(.*?) \* ```/s.exec(read(path))?.[1];
  return example ? [{ path, code: example.replace(/^ *\*/gm, "") }] : [];
});
// `deno test --doc` cannot parse the default export of an object.
const isConfig = ({ code }) => /export default.*connections/s.test(code);

/** A page's code blocks, each with the file that the paragraph above it ends by naming. */
function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(BLOCK)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    file: /`([\w./-]+)`:\s*$/.exec(text.slice(0, index))?.[1],
  }));
}

/** Writes a page's files and runs its commands, whose output must be as shown. Gives their number. */
async function follow(page, safeql) {
  using project = new ScratchProject();
  project.env.DENO = process.execPath;
  project.env.CHECKOUT = CHECKOUT;
  const shell = `deno() { "$DENO" "$@"; }; safeql() { ${safeql} "$@"; }`;
  const blocks = blocksOf(page);
  let [lastFile, commands] = ["", 0];
  for (const { language, code, file } of blocks) {
    if (file) {
      project.write({ [lastFile = file]: code.replace("../safeql", CHECKOUT) });
    } else if (language === "diff") {
      const [before, after] = code.split("\n").map((line) => line.slice(1));
      project.write({
        [lastFile]: project.read(lastFile).replace(before, after),
      });
    } else if (language === "console") {
      for (const step of code.split(/^\$ /m).slice(1)) {
        const [, command, shown] = /(.*)\n([^]*)/.exec(step);
        const run = await project.run("sh", [
          "-c",
          `${shell}; ${command} 2>&1`,
        ]);
        const pattern = shown.split("…\n").map(RegExp.escape).join("[^]*");
        // Deno lists what it fetches, the first time.
        const output = run.stdout.replace(/^Download .*\n/gm, "");
        assert.match(output, new RegExp(`^${pattern}$`));
        assert.equal(run.code, shown.includes("error:") ? 1 : 0, command);
        commands++;
      }
    }
  }
  return commands;
}

Deno.test("the manual's examples do what they say, and the README quotes them", async () => {
  const pages = ["docs/getting-started.md", "docs/strings.md"];
  assert.ok(await follow(pages[0], "deno task -q safeql") >= 6);
  assert.equal(
    await follow(pages[1], 'deno run -A "$CHECKOUT/cli/main.ts"'),
    2,
  );
  const blocks = pages.flatMap(blocksOf);

  const quoted = blocksOf("README.md").filter((it) =>
    it.language === "console"
  );
  assert.ok(quoted.length > 0);
  for (const { code } of quoted) {
    assert.ok(blocks.some((block) => block.code === code), code);
  }
});

Deno.test("every config in the docs loads", async () => {
  const configs = PAGES.flatMap(blocksOf).map(({ code }) => code)
    .filter((code) => code.startsWith("// safeql.config.ts\n"))
    // Those that import the reader's own files are run by the tests of their subject.
    .filter((code) =>
      !code.includes('"./') || !/(from|package:) "\.\//.test(code)
    );
  assert.ok(configs.length >= 6);
  configs.push(...JSDOC.filter(isConfig).map(({ code }) => code));
  for (const code of configs) {
    using project = new ScratchProject({
      "safeql.config.ts": code,
      ".env": "DATABASE_URL=postgres://app@db.invalid/app\n",
    });
    const { connections } = await loadConfig(project.path("safeql.config.ts"));
    assert.ok(connections.length > 0, code);
  }
});

Deno.test("the examples in The API run", async () => {
  const blocks = blocksOf("docs/api.md");
  using project = notesProject({
    "a.ts": "sql`select nope from notes`;",
    "sql/titles.sql": "select title from notes;",
    ...Object.fromEntries(blocks.map(({ code }, at) => [`${at}.ts`, code])),
  }, { queries: "sql" }).link();
  const printed = [];
  for (const at of blocks.keys()) {
    const run = await project.deno("run", "-A", "--check", `${at}.ts`);
    assert.equal(run.code, 0, run.stderr);
    printed.push(run.stdout);
  }
  assert.deepEqual(printed, [
    "a.ts:1: Invalid query: no such column: nope\n",
    "",
    "",
  ]);
});

Deno.test("the paths in Contributing exist", () => {
  const paths = read("CONTRIBUTING.md").matchAll(/`([\w./-]+\/[\w./-]*)`/g);
  const missing = [...paths].map(([, path]) => path).filter((path) =>
    !/^(?:dist|testdata|reading)\//.test(path) &&
    ![".", "tests"].some((dir) => existsSync(join(CHECKOUT, dir, path)))
  );
  assert.deepEqual(missing, []);
});

Deno.test("the examples in JSDoc run", async () => {
  using project = new ScratchProject();
  const documented = JSDOC.filter((example) => !isConfig(example))
    .map(({ path }) => join(CHECKOUT, path));
  const run = await project.run(
    process.execPath,
    [
      "test",
      "-A",
      "--doc",
      "--no-check",
      "--config",
      join(CHECKOUT, "deno.json"),
      ...documented,
    ],
  );
  assert.equal(run.code, 0, run.stdout + run.stderr);
  assert.match(run.stdout, /ok \| [1-9]\d* passed/);
});

Deno.test("the types in Inference are the ones inferred", async () => {
  const [{ code }] = blocksOf("docs/inference.md");
  using project = new ScratchProject({ "schema.sql": code });
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [project.path("schema.sql")] }),
    { cacheSchema: false },
  );
  const rows = [
    ...read("docs/inference.md").matchAll(/^\| `(.*?)` +\| `(.*?)` +\|$/gm),
  ];
  assert.ok(rows.length > 20);
  for (const [, sql, type] of rows) {
    const [answer] = await engine.describe([{ sql, parameters: [] }]);
    assert.equal(
      summarise(answer, sql, "postgres").replace(/^[a-z ]+/, ""),
      `{ v: ${type.replaceAll("\\|", "|")} }`,
      sql,
    );
  }
  await engine.close();
});

Deno.test("every link in the docs leads somewhere", () => {
  const prose = (page) => read(page).replace(BLOCK, "");
  const anchorsOf = (page) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const broken = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https:)([^)#\s]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(CHECKOUT, target)) ||
          (anchor && !anchorsOf(target).includes(anchor));
      }).map(([link]) => `${page} ${link}`)
  );
  assert.deepEqual(broken, []);
  for (const page of PAGES.filter((page) => page.startsWith("docs/"))) {
    assert.ok(
      read("README.md").includes(`](${page})`),
      `${page} is not listed`,
    );
  }
});

Deno.test("the docs give each command's flags, and the real limits", () => {
  const cli = read("docs/cli.md");
  for (const [name, { flags }] of Object.entries(COMMANDS)) {
    const row = cli.split("\n").find((line) => line.startsWith(`| [\`${name}`));
    const own = Object.keys(flags).filter((it) => !/config|env-file/.test(it));
    const listed = [...row.matchAll(/`--([\w-]+)`/g)].map(([, flag]) => flag);
    assert.deepEqual(listed.sort(), own.sort(), name);
  }
  for (const [name, limit] of Object.entries(LIMITS)) {
    const shown = name.endsWith("Bytes")
      ? `${limit / 2 ** 20} MB`
      : limit.toLocaleString("en");
    assert.ok(read("docs/limits.md").includes(`| ${shown} `), name);
  }
});

Deno.test("the narrowest permissions in the docs are enough", async () => {
  const [reading, writing] = [
    ...read("docs/cli.md").matchAll(/\| `(--allow-.*)`/g),
  ]
    .map(([, flags]) => flags.split(" "));
  using project = notesProject({
    "a.ts": "sql`select title from notes where id = ${[1].find(Boolean)}`;",
    "sql/titles.sql": "SELECT title FROM notes;",
  }, { dialect: "postgres", queries: "sql" });
  const safeql = async (flags, ...args) => {
    const main = join(CHECKOUT, "cli/main.ts");
    const run = await project.deno("run", ...flags, main, ...args);
    assert.equal(run.stderr, "");
    return run.code;
  };
  assert.equal(await safeql(reading, "check"), 1);
  assert.equal(await safeql(writing, "format"), 0);
  assert.equal(await safeql(writing, "generate"), 0);
  assert.equal(await safeql(writing, "check", "--fix"), 0);
  assert.match(project.read("a.ts"), /sql<\{ title: string \}>/);
});
