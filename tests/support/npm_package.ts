import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { checkoutFiles } from "./checkout_copy.ts";
import type { Reported } from "./marked_project.ts";
import { installPackages, pinned } from "./npm_packages.ts";
import { type Files, ScratchProject } from "./scratch_project.ts";

/** The name under which our package stands in for SafeQL. */
export const ALIAS = "@ts-safeql/eslint-plugin";
export const NPM_INSTALL = [
  "install",
  "--prefer-offline",
  "--no-audit",
  "--no-fund",
];

const KEPT = join(tmpdir(), "safeql-test-builds");
const KEPT_MS = 30 * 60_000;
/** The optional peer that the plugin test driver imports. */
const ESTREE = "@typescript-eslint/typescript-estree";

let installed: Promise<string> | undefined;

/**
 * A `node_modules` folder that holds the checkout's tarball, as `safeql` and as `ALIAS`.
 * Test files share it until the sources change, so they link to it and never write in it.
 */
export function installedTarball(): Promise<string> {
  return installed ??= findOrBuild();
}

/** The tarball of `safeql`, or of `@safeql/client`. */
export async function tarballOf(name: "safeql" | "client"): Promise<string> {
  return join(await installedTarball(), `../${name}.tgz`);
}

async function findOrBuild(): Promise<string> {
  const files = checkoutFiles();
  const hash = createHash("sha256");
  for (const [name, bytes] of Object.entries(files)) {
    hash.update(name).update(bytes);
  }
  const dir = join(KEPT, hash.digest("hex").slice(0, 16));
  // Test files run as threads of one process, and the first to come builds.
  const lock = `${dir}-${process.pid}.lock`;
  mkdirSync(KEPT, { recursive: true });
  while (!existsSync(dir)) {
    try {
      mkdirSync(lock);
    } catch {
      await setTimeout(200);
      continue;
    }
    try {
      removeOldBuilds();
      if (!existsSync(dir)) await packAndInstall(files, dir);
    } finally {
      rmSync(lock, { recursive: true });
    }
  }
  return join(dir, "node_modules");
}

async function packAndInstall(files: Files, dir: string): Promise<void> {
  using clone = new ScratchProject(files);
  const packed = await clone.run("npm", ["pack", "--json"]);
  assert.equal(packed.code, 0, packed.stderr);
  assert.ok(!existsSync(clone.path("node_modules")));
  const tarball = `file:${clone.path(JSON.parse(packed.stdout)[0].filename)}`;
  const client = await clone.run("npm", ["pack", "--json", "./dist/client"]);
  assert.equal(client.code, 0, client.stderr);
  const dependencies = {
    safeql: tarball,
    [ALIAS]: tarball,
    [ESTREE]: pinned(ESTREE),
  };
  using user = new ScratchProject({
    "package.json": JSON.stringify({ dependencies }),
    "safeql.tgz": readFileSync(tarball.slice("file:".length)),
    "client.tgz": readFileSync(
      clone.path(JSON.parse(client.stdout)[0].filename),
    ),
  });
  const { code, stderr } = await user.run("npm", NPM_INSTALL);
  assert.equal(code, 0, stderr);
  if (!existsSync(dir)) renameSync(user.dir, dir);
}

function removeOldBuilds(): void {
  for (const path of readdirSync(KEPT).map((name) => join(KEPT, name))) {
    const made = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - made > KEPT_MS) {
      rmSync(path, { recursive: true, force: true });
    }
  }
}

/** Makes packages of another `node_modules` folder appear in the project's. */
export function linkPackages(
  project: ScratchProject,
  from: string,
  ...names: string[]
): void {
  for (const name of names) {
    const link = project.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    rmSync(link, { recursive: true, force: true });
    symlinkSync(join(from, name), link, "junction");
  }
}

/** Gives a project ESLint and typescript-eslint: ESLint 9 with TypeScript 5, or 10 with 6. */
export function linkEslint(project: ScratchProject, major: 9 | 10): void {
  const tools = {
    "eslint": pinned(major === 9 ? "eslint-9" : "eslint"),
    "typescript": pinned(major === 9 ? "typescript-5" : "typescript"),
    "typescript-eslint": pinned("typescript-eslint"),
  };
  const modules = join(installPackages(tools), "node_modules");
  const parser = "@typescript-eslint/parser";
  linkPackages(project, modules, ...Object.keys(tools), parser);
}

export interface EslintFinding extends Reported {
  ruleId: string | null;
}

/** Runs the project's ESLint on Node, which must then exit by itself. */
export async function runEslint(
  project: ScratchProject,
  ...args: string[]
): Promise<EslintFinding[]> {
  const bin = "node_modules/eslint/bin/eslint.js";
  const run = await project.run("node", [bin, "--format=json", ...args]);
  assert.ok(run.code === 0 || run.code === 1, run.stderr);
  const results: { filePath: string; messages: EslintFinding[] }[] = JSON
    .parse(run.stdout);
  return results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({
      ...message,
      file: filePath.slice(project.dir.length + 1).replaceAll("\\", "/"),
    }))
  );
}
