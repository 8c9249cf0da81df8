import { join } from "node:path";
import { MarkedProject } from "./marked_project.ts";
import { linkPackages } from "./npm_package.ts";
import { npmPackages } from "./npm_packages.ts";

const FOLDER = new URL("../../lint/check/testdata/components", import.meta.url);
const PACKAGES = [
  "astro-eslint-parser",
  "eslint",
  "eslint-plugin-astro",
  "svelte",
  "svelte-eslint-parser",
  "typescript",
  "typescript-eslint",
  "vue",
  "vue-eslint-parser",
];

/** The components whose comments say what must be found. */
export const MARKED = ["page.astro", "plain.vue", "runes.svelte", "typed.vue"];

/** Components with a BOM, CRLF and non-ASCII text, given what follows the tag in TypeScript. */
export function fixableComponents(type = ""): Record<string, string> {
  const query = (type = ""): string => `sql${type}\`select tag from notes\`;`;
  return Object.fromEntries(
    Object.entries({
      "fix/a.vue": `<template>é😀</template>\n<script setup lang="ts">\n${
        query(type)
      }\n</script>\n`,
      "fix/b.vue": `<script>\n${query()}\n</script>\n`,
      "fix/c.svelte": `<p>é😀</p>\n<script lang="ts">${query(type)}</script>\n`,
      "fix/d.astro":
        `---\n${query(type)}\n---\n<p>é😀</p>\n<script>${
          query(type)
        }</script>\n` +
        `<script is:inline>${query()}</script>\n`,
    }).map(([name, text]) => [name, `\ufeff${text.replaceAll("\n", "\r\n")}`]),
  );
}

/** What `--fix` makes of them. */
export const FIXED: Record<string, string> = fixableComponents(
  String.raw`<{ tag: "<\/script>" | null }>`,
);

/** Components of each kind, with the frameworks, ESLint and its parsers installed. */
export function componentProject(): MarkedProject {
  const project = new MarkedProject(FOLDER);
  const modules = join(npmPackages(...PACKAGES), "node_modules");
  linkPackages(project, modules, ...PACKAGES, "@typescript-eslint/parser");
  project.write(fixableComponents());
  return project;
}
