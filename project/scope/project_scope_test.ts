import assert from "node:assert/strict";
import { join, relative } from "node:path";
import process from "node:process";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";
import { ProjectScope } from "./project_scope.ts";

const scripts = (...names) =>
  Object.fromEntries(names.map((it) => [it, "debugger;"]));

function listed(project, dir, tool) {
  const root = project.path(dir);
  return new ProjectScope(root, tool).list((path) => path.endsWith(".ts")).files
    .map((file) => relative(root, file));
}

Deno.test("deno.json leaves out what it does for Deno", async () => {
  using project = new ScratchProject({
    "deno.jsonc": `{ // Ours.
      "workspace": ["./app"],
      "exclude": ["./vendor/", "dist", "!dist/keep", "**/*.gen.ts", "[id]", "app/old"],
      "lint": { "exclude": ["loose"] },
      "fmt": { "exclude": ["ugly.ts"] },
    }`,
    "app/deno.json": '{ "exclude": ["tmp"] }',
    ...scripts(
      "vendor/a.ts",
      "dist/a.ts",
      "dist/keep/a.ts",
      "[id]/a.ts",
      "i/a.ts",
    ),
    ...scripts("loose/a.ts", "ugly.ts", "tmp/a.ts", "app/tmp/a.ts", "app/a.ts"),
    ...scripts("app/vendor/a.ts", "app/a.gen.ts", "app/old/a.ts"),
  });
  const { stdout } = await project.deno("lint", "--json");
  const linted = JSON.parse(stdout).checked_files
    .map((file) => relative(project.dir, file)).sort();
  assert.equal(linted.length, 6);
  assert.deepEqual(listed(project, ".", "lint"), linted);
  assert.deepEqual(listed(project, "app", "lint"), ["a.ts", "vendor/a.ts"]);
  assert.deepEqual(listed(project, "app/old", "lint"), ["a.ts"]);
  assert.ok(!listed(project, ".", "fmt").includes("ugly.ts"));
});

Deno.test("git leaves out what it ignores by any file, and nested checkouts", async () => {
  using project = new ScratchProject({
    "home/.config/git/ignore": "default.ts\n",
    "home/my ignores": "included.ts\n",
    "home/more": '[Core] ; Mine.\n\texcludesFile = "~/my ignores" # Here.\n',
    "repo/.gitignore": "/top.ts\n",
    ...scripts("repo/a.ts", "repo/top.ts", "repo/clone/a.ts"),
  });
  const { denoDir } = JSON.parse((await project.deno("info", "--json")).stdout);
  Object.assign(project.env, {
    HOME: project.path("home"),
    XDG_CONFIG_HOME: "",
    DENO_DIR: denoDir,
  });
  const git = async (cwd, line) => {
    const identity = ["-c", "user.name=a", "-c", "user.email=a@example.com"];
    const run = await project.run(
      "git",
      [...identity, ...line.split(" ")],
      cwd,
    );
    assert.equal(run.code, 0, run.stderr);
    return run.stdout.split("\n").filter((it) => it.endsWith(".ts")).sort();
  };
  await git("repo", "init");
  await git("repo", "add a.ts .gitignore");
  await git("repo", "commit -m first");
  await git("repo", "worktree add linked");
  await git("repo/clone", "init");
  project.write({ "repo/.git/info/exclude": "info.ts\n" });
  const names = ["default.ts", "included.ts", "info.ts", "top.ts"];
  for (const dir of ["repo", "repo/linked"]) {
    project.write(scripts(...names.map((name) => `${dir}/${name}`)));
  }

  // The environment is the process's, and so is given to one of its own.
  const script = `
    import { ProjectScope } from "${import.meta.resolve("./project_scope.ts")}";
    const { files } = new ProjectScope(Deno.cwd()).list((it) => it.endsWith(".ts"));
    console.log(files.map((it) => it.slice(Deno.cwd().length + 1)).join());`;
  const config = join(CHECKOUT, "deno.json");
  const agree = async (expected) => {
    for (const dir of ["repo", "repo/linked"]) {
      assert.deepEqual(
        await git(dir, "ls-files -co --exclude-standard"),
        expected,
      );
      const run = await project.run(process.execPath, [
        "eval",
        "--config",
        config,
        script,
      ], dir);
      assert.equal(run.stdout.trim(), expected.join(), run.stderr);
    }
  };
  await agree(["a.ts", "included.ts"]);
  project.write({
    "home/.gitconfig": '[includeIf "gitdir:repo/"]\npath = more\n' +
      '[includeIf "gitdir:other/"]\npath = other\n',
    "home/other": "[core]\nexcludesfile = none",
  });
  await agree(["a.ts", "default.ts"]);
});
