import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { selectFiles } from "./select_files.ts";

/** The selected files by the folder of their config. */
function select(
  project: ScratchProject,
  cwd: string,
  operands: string[] = [],
  config?: string,
) {
  const from = (path: string) => relative(project.dir, path) || ".";
  const { groups } = selectFiles({
    operands,
    flags: { config },
    cwd: project.path(cwd),
  });
  return Object.fromEntries(groups.map(({ configFile, files }) => [
    configFile ? from(dirname(configFile)) : "none",
    files.filter((file) => !basename(file).includes("config")).map(from),
  ]));
}

function monorepo() {
  return new ScratchProject({
    "tool.ts": "",
    "api/safeql.config.ts": "",
    "api/src/a.ts": "",
    "api/src/a.d.ts": "",
    "api/main.tsx": "",
    "api/worker/sqlfu.config.ts": "",
    "api/worker/w.mts": "",
    "api/node_modules/x/index.js": "",
    "settings/other.config.ts": "",
  });
}

Deno.test("each file goes to its nearest config", () => {
  using project = monorepo();
  assert.deepEqual(select(project, "."), {
    "api": ["api/main.tsx", "api/src/a.ts"],
    "api/worker": ["api/worker/w.mts"],
    "none": ["tool.ts"],
  });
});

Deno.test("from a subfolder, no paths means the whole project", () => {
  using project = monorepo();
  assert.deepEqual(select(project, "api/src").api, [
    "api/main.tsx",
    "api/src/a.ts",
  ]);
  assert.deepEqual(select(project, "api/src", [".", "a.ts"]), {
    api: ["api/src/a.ts"],
  });
});

Deno.test("--config covers its own project, or the paths given", () => {
  using project = monorepo();
  assert.deepEqual(select(project, ".", [], "api/safeql.config.ts"), {
    api: ["api/main.tsx", "api/src/a.ts"],
  });
  assert.deepEqual(
    select(project, ".", ["api/worker"], "api/safeql.config.ts"),
    {
      api: ["api/worker/w.mts"],
    },
  );
  assert.deepEqual(select(project, ".", [], "settings/other.config.ts"), {
    settings: ["tool.ts"],
  });
});

Deno.test("what git ignores is left out unless it is named", () => {
  using project = new ScratchProject({
    ".gitignore": "dist/\n*.gen.ts\n",
    "app/safeql.config.ts": "",
    "app/.gitignore": "!keep.gen.ts\n/local.ts\n",
    "app/a.gen.ts": "",
    "app/keep.gen.ts": "",
    "app/local.ts": "",
    "app/src/local.ts": "",
    "app/dist/out.js": "",
  });
  mkdirSync(project.path(".git"));
  assert.deepEqual(select(project, "app").app, [
    "app/keep.gen.ts",
    "app/src/local.ts",
  ]);
  assert.deepEqual(select(project, "app", ["dist", "a.gen.ts"]).app, [
    "app/dist/out.js",
    "app/a.gen.ts",
  ]);
});

Deno.test("links are followed once, and loops and dangling ones do no harm", () => {
  using project = new ScratchProject({
    "app/safeql.config.ts": "",
    "app/src/a.ts": "",
    "shared/b.ts": "",
  });
  symlinkSync("../shared", project.path("app/shared"));
  symlinkSync("src", project.path("app/alias"));
  symlinkSync("..", project.path("app/src/loop"));
  symlinkSync("..", project.path("app/up"));
  symlinkSync("gone.ts", project.path("app/dangling.ts"));
  assert.deepEqual(select(project, "app"), {
    app: ["app/shared/b.ts", "app/src/a.ts"],
  });
});

Deno.test("a path that cannot be checked is refused by name", () => {
  using project = monorepo();
  project.write({ "notes.md": "" });
  assert.throws(() => select(project, ".", ["gone.ts"]), {
    message: /no such file/,
    place: { file: project.path("gone.ts") },
  });
  assert.throws(() => select(project, ".", ["notes.md"]), {
    message: /not a TypeScript, JavaScript, .* or \.sql file/,
  });
});
