import assert from "node:assert/strict";
import { componentModules } from "./component_modules.ts";

/** For each framework, components and their modules, as `language: code`. */
const CASES: Record<string, [string, ...string[]][]> = {
  vue: [
    ["<template><p/></template>"],
    ["<script>a</script><script setup>b</script>", "js: a ; b"],
    [`<script setup generic="T extends A<B>" lang='ts'>a</script >`, "ts: a"],
    ["<script\r\n  lang=tsx\r\n>a</script>", "tsx: a"],
    [`<script data-x='lang="ts"'>a</script>`, "js: a"],
    [
      '<script src="a.ts" /><script src="b">no</script><script>a</script>',
      "js: a",
    ],
    ['<script lang="coffee">no</script>'],
    ["<!-- é😀 <script>no</script> --><script>a<!--b</script>", "js: a<!--b"],
    ["<docs><script>no</script></docs><script>a</script>", "js: a"],
    ['<template lang="pug">p <a "</template><script>a</script>', "js: a"],
    [
      `<template><template v-if="a>b"><script>no</script></template><li>{{ "<script>" }}` +
      `<br><a b="</template>"><i v-pre>{{</i></template><script>a}}</script>`,
      "js: a}}",
    ],
    ["<style>/* <script> */</style><script>a</scripts>", "js: a</scripts>"],
  ],
  svelte: [
    [
      '<script module>a</script><input><script lang="ts">b</script>',
      "ts: a ; b",
    ],
    ['<script lang="ts" generics="T extends { a: B<C> }">a</script>', "ts: a"],
    ["{@html `<script>${no}</script>`}<script>a</script>", "js: a"],
    [
      "{#if a<b}it's{/if}<a {b} c={() => '>'} />{a / b}<script>a</script>",
      "js: a",
    ],
    [`<p>{a.replace(/["{]/, "")}</p><script>a</script>`, "js: a"],
    [
      '<svelte:head><script>b</script><script type="application/ld+json">{}</script>' +
      '</svelte:head><script lang="ts">a</script>',
      "ts: a",
      "js: b",
    ],
  ],
  astro: [
    ["<p>---\nno\n---</p>"],
    ["\r\n---\r\na\r\n---\r\n<p>\n---\n</p>", "ts: a"],
    ["<!-- c -->\n--- a ---\n", "ts: a"],
    ["---\nf(`\n---\n${`\n---\n`}`)\n---\n", "ts: f(` --- ${` --- `}`)"],
    ["---\nf(/`/, '`', a---b) // `\n---\n`", "ts: f(/`/, '`', a---b) // `"],
    ["---\nf(`\n---\n<script>b</script>", "ts: f(`", "ts: b"],
    [
      '---\nf("<script>")\n---\n<script>a</script>',
      'ts: f("<script>")',
      "ts: a",
    ],
    [
      "<script is:inline>a</script><script define:vars={{ a: () => 1 }}>b</script>" +
      '<script type="importmap">no</script><script set:html={a} />',
      "js: a",
      "js: b",
    ],
    [
      "{a<b && <>it's <script>a</script> it's</>}{\"<script>\"}{/* <script> */}" +
      "<p is:raw>{`</p><script>b</script>",
      "ts: a",
      "ts: b",
    ],
  ],
};

for (const [framework, cases] of Object.entries(CASES)) {
  Deno.test(`the scripts of a .${framework} file keep their offsets`, () => {
    for (const [source, ...expected] of cases) {
      const modules = componentModules(`a.${framework}`, source);
      const shown = modules.map(({ language, text }) =>
        `${language}: ${text.replace(/\s+/g, " ").trim()}`
      );
      assert.deepEqual(shown, expected, source);
      for (const { text, scripts } of modules) {
        assert.equal(text.length, source.length);
        for (const { start, end } of scripts) {
          assert.equal(text.slice(start, end), source.slice(start, end));
        }
      }
    }
  });
}
