import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { notesProject } from "../support/notes_project.ts";
import { CHECKOUT } from "../support/scratch_project.ts";

const PAGE = readFileSync(join(CHECKOUT, "docs/ci.md"), "utf8");
const TYPO = "sql`select nope from notes`;\n";

/** The code block under a file's name. */
function fileOf(name) {
  return PAGE.split(`\`${name}\`:\n`)[1].split(/^```.*\n/m)[1];
}

/** A project in which the page's commands run the checkout. */
function linkedProject(files) {
  const project = notesProject(files).link();
  project.env.PATH = dirname(process.execPath) + delimiter + process.env.PATH;
  return project;
}

Deno.test("the workflow's last step passes on a baseline, and annotates a new finding", async () => {
  using project = linkedProject({ "src/a.ts": TYPO });
  const workflow = fileOf(".github/workflows/safeql.yml");
  const [command] = workflow.match(/(?<=run: ).*\n$/);
  await project.safeql("check", "--update-baseline");
  assert.equal((await project.run("sh", ["-c", command])).code, 0);
  project.write({ "src/b.ts": TYPO });
  project.env.GITHUB_WORKSPACE = project.dir;
  const { code, stdout } = await project.run("sh", ["-c", command], "src");
  assert.match(stdout, /^::error file=src\/b\.ts,line=1,.*nope\n$/);
  assert.equal(code, 1);
});

Deno.test("the hook stops a commit whose migration breaks a query", async () => {
  const hook = ".githooks/pre-commit";
  using project = linkedProject({
    [hook]: fileOf(hook),
    "a.ts": "sql<{ title: string }>`select title from notes`;\n",
  });
  const [setUp] = PAGE.match(/^chmod .*\ngit config .*$/m);
  const commit =
    "git add -A && git -c user.name=a -c user.email=a@example.com commit -m x";
  const first = await project.run("sh", [
    "-ec",
    `git init\n${setUp}\n${commit}`,
  ]);
  assert.equal(first.code, 0, first.stderr);
  project.write({ "migrations/2.sql": "alter table notes drop title;" });
  const second = await project.run("sh", ["-c", commit]);
  assert.match(second.stderr, /a\.ts:1:\d+: error: .*title/);
  assert.equal(second.code, 1);
});
