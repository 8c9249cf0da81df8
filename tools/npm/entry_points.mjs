// What the npm packages export, and the workspace modules behind each export.
import { exportsOf } from "./workspace.mjs";

/**
 * @typedef {object} EntryPoint
 * @property {string} subpath Its key in `exports`.
 * @property {string} name Its file in `dist`, with no extension.
 * @property {string[]} modules Their named exports are its own.
 * @property {string} [main] The one whose default export is its own.
 */

const ESLINT = {
  modules: ["@safeql/lint/eslint", "@safeql/lint/config"],
  main: "@safeql/lint/eslint",
};

/** The one export of the npm package `@safeql/client`. */
export const CLIENT = {
  subpath: ".",
  name: "client",
  modules: ["@safeql/client"],
};

/**
 * The exports of the npm package `safeql`.
 * @type {EntryPoint[]}
 */
export const ENTRY_POINTS = [
  { subpath: ".", name: "index", ...ESLINT },
  // SafeQL's flat configs are the default export of its `/config`.
  { subpath: "./config", name: "config", ...ESLINT },
  { subpath: "./api", name: "api", modules: ["@safeql/cli/api"] },
  { ...CLIENT, subpath: "./client" },
  {
    subpath: "./plugin-utils",
    name: "plugin-utils",
    modules: ["@safeql/plugin-utils"],
  },
  {
    subpath: "./plugin-utils/testing",
    name: "plugin-utils-testing",
    modules: ["@safeql/plugin-utils/testing"],
  },
  ...Object.keys(exportsOf("lint"))
    .filter((subpath) => subpath.startsWith("./plugins/"))
    .map((subpath) => {
      const main = `@safeql/lint${subpath.slice(1)}`;
      const name = subpath.replace("./plugins/", "plugins-");
      return { subpath, name, modules: [main], main };
    }),
];

/**
 * The source of an entry point's module, which is JavaScript and a declaration file alike.
 * @param {EntryPoint} entry
 * @returns {string}
 */
export function entrySource({ modules, main }) {
  return [
    ...modules.map((module) => `export * from "${module}";\n`),
    main ? `export { default } from "${main}";\n` : "",
  ].join("");
}
