// What has been released keeps working. `deno task update` adds to surface.txt, and nothing is ever taken from it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { notesProject } from "../support/notes_project.ts";
import { CHECKOUT, ScratchProject } from "../support/scratch_project.ts";
import { configKeys, exportedNames, fieldsOf, flags } from "./surface.ts";

const FILE = new URL("surface.txt", import.meta.url);

async function jsonFields() {
  using project = notesProject({ "a.ts": "sql`select nope from notes`;" });
  const fields = async (command, ...args) => {
    const { stdout } = await project.safeql(command, "--format=json", ...args);
    return fieldsOf(JSON.parse(stdout), `json ${command}`);
  };
  return [
    ...await fields("check"),
    ...await fields("describe", "select title from notes where id = :id"),
    ...await fields("describe", "select nope"),
  ];
}

Deno.test("the exports, config keys, flags and JSON fields are those that were released", async () => {
  const now = new Set([
    ...exportedNames(),
    ...configKeys(),
    ...flags(),
    ...await jsonFields(),
  ]);
  const released = new Set(
    readFileSync(FILE, "utf8").split("\n").filter(Boolean),
  );
  assert.deepEqual(
    [...released.difference(now)],
    [],
    "Users' programs need these.",
  );
  if (process.env.SAFEQL_UPDATE) {
    return writeFileSync(FILE, `${[...now].sort().join("\n")}\n`);
  }
  assert.deepEqual(
    [...now.difference(released)],
    [],
    "These are new, and can never be removed. If they are meant to be public, run `deno task update`.",
  );
});

Deno.test("a project that pulled its schema in format 1 is checked with no server", async () => {
  using project = new ScratchProject({
    "safeql.config.ts": `export default {
      connections: { databaseUrl: "postgres://app@db.invalid/app", targets: [{ tag: "sql" }] },
    };`,
    ".safeql/schema.sql": readFileSync(
      join(CHECKOUT, "project/pull/testdata/format_1.sql"),
    ),
    "a.ts": "sql`select id, total from web_order`;",
  });
  const { code, stderr } = await project.safeql("check", "--offline", "--fix");
  assert.equal(code, 0, stderr);
  assert.equal(
    project.read("a.ts"),
    "sql<{ id: number; total: string | null }>`select id, total from web_order`;",
  );
});
