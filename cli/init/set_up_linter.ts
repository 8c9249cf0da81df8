import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { readTextFile, writeTextFile } from "@safeql/project/internal";
import { addLintPlugin, LINT_PLUGIN } from "./add_lint_plugin.ts";
import type { Survey } from "./survey/survey.ts";

/** Registers the plugin for `deno lint`, and returns what to tell the user, the lines for ESLint included. */
export function setUpLinter(survey: Survey): string[] {
  const eslintConfig = readdirSync(survey.dir)
    .find((name) => /^eslint\.config\.[mc]?[jt]s$/.test(name));
  const hasEslint = eslintConfig || survey.dependencies.has("eslint");
  return [
    ...survey.runtime === "deno" ? [registerWithDeno(survey)] : [],
    ...survey.runtime === "node" || hasEslint
      ? eslintLines(survey, eslintConfig)
      : [],
  ];
}

function registerWithDeno({ dir, denoConfig }: Survey): string {
  const path = denoConfig ?? join(dir, "deno.json");
  const name = relative(dir, path);
  const old = denoConfig ? readTextFile(denoConfig) : undefined;
  const text = addLintPlugin(old?.text ?? "");
  if (text === undefined) {
    return `${name} was left alone, as it is not a valid Deno config. ` +
      `Fix it, and add "lint": { "plugins": ["${LINT_PLUGIN}"] }.`;
  }
  if (text === old?.text) return `${name} already has the lint plugin.`;
  writeTextFile(path, text, old?.encoding);
  return old
    ? `Added the lint plugin to ${name}.`
    : `Wrote ${name}, with the lint plugin.`;
}

function eslintLines(survey: Survey, config: string | undefined): string[] {
  const text = config ? survey.read(config) : "";
  if (/["'](?:safeql|@ts-safeql\/eslint-plugin|@safeql\/lint)\b/.test(text)) {
    return [`${config} already has the plugin.`];
  }
  const [load, exported] = /\bmodule\.exports\b/.test(text)
    ? ['const safeql = require("safeql");', "module.exports ="]
    : ['import safeql from "safeql";', "export default"];
  // A project that has no ESLint config yet has no parser for TypeScript either.
  const ifNew = (line: string): string[] => config ? [] : [line];
  return [
    "",
    config
      ? `To see findings in ESLint, add to ${config}:`
      : "To see findings in ESLint, install eslint and @typescript-eslint/parser, and write eslint.config.mjs:",
    "",
    `  ${load}`,
    ...ifNew('  import parser from "@typescript-eslint/parser";'),
    "",
    `  ${exported} [`,
    ...ifNew(
      '    { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser } },',
    ),
    "    ...safeql.configs.recommended,",
    "  ];",
  ];
}
