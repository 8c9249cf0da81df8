import assert from "node:assert/strict";
import { join } from "node:path";
import {
  componentProject,
  FIXED,
  MARKED,
} from "../../tests/support/component_project.ts";
import { notesProject, placesOf } from "../../tests/support/notes_project.ts";
import { RunningProcess } from "../../tests/support/running_process.ts";
import { CHECKOUT } from "../../tests/support/scratch_project.ts";

const JSON_RUN = ["check", "--format", "json"];

Deno.test("check finds and fixes mistakes in components", async () => {
  using project = componentProject();
  const fix = await project.safeql("check", "--fix", "fix");
  assert.equal(fix.code, 0, fix.stdout + fix.stderr);
  for (const [name, text] of Object.entries(FIXED)) {
    assert.equal(project.read(name), text);
  }
  const run = await project.safeql(...JSON_RUN);
  project.assertReported("cli", JSON.parse(run.stdout), MARKED);
});

Deno.test("format changes only a component's SQL, and leaves a broken one alone", async () => {
  const component = (query: string): string =>
    `<template>\r\n  <p>é😀 {{ sql\`SELECT 1\` }}</p>\r\n</template>\r\n` +
    `<script>\r\nsql\`${query}\`;\r\n</script>\r\n<style>p { top: 0 }</style>\r\n`;
  const bridged =
    "<script>sql`SELECT 1</script><p>kept</p><script>FROM notes`</script>";
  using project = notesProject({
    "a.vue": component("SELECT id FROM notes"),
    "bridged.svelte": bridged,
    "no_sql.vue": "<template>sql`a`</template><script>const = `a`;</script>",
  });
  const { stdout } = await project.safeql("format");
  assert.deepEqual(stdout.match(/\S+: error/g), ["bridged.svelte:1:9: error"]);
  assert.equal(project.read("a.vue"), component("select id from notes"));
  assert.equal(project.read("bridged.svelte"), bridged);
});

Deno.test("the cache and --watch follow a component and what it imports", async () => {
  const component = (column: string): string =>
    '<script lang="ts">import type { Row } from "./row.ts";\n' +
    `sql<Row>\`select ${column} from notes\`;</script>`;
  using project = notesProject({
    "a.svelte": component("title"),
    "row.ts": "export type Row = { title: string };",
  });
  assert.deepEqual(placesOf(await project.safeql(...JSON_RUN, "a.svelte")), []);
  project.write({ "row.ts": "export type Row = { title: number };" });
  const main = join(CHECKOUT, "cli/main.ts");
  await using watcher = new RunningProcess(
    project,
    ["run", "-A", main, ...JSON_RUN, "--watch"],
  );
  await watcher.until(/incorrectTypeAnnotations/);
  project.write({ "b.vue": component("nope") });
  await watcher.until(/b\.vue/);
});
