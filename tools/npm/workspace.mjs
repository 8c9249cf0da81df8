// Reads the Deno workspace's manifests, which the npm package is derived from.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * @param {string} path From the root.
 * @returns {Record<string, any>}
 */
export function readManifest(path) {
  return JSON.parse(readFileSync(join(ROOT, path), "utf8"));
}

/**
 * @param {string} member A package's folder.
 * @returns {Record<string, string>}
 */
export function exportsOf(member) {
  return readManifest(`${member}/deno.json`).exports;
}

/**
 * The file that an `@safeql/…` specifier means.
 * @param {string} specifier
 * @returns {string}
 */
export function workspaceFile(specifier) {
  const [, member, ...rest] = specifier.split("/");
  const file = exportsOf(member)[[".", ...rest].join("/")];
  if (!file) {
    throw new Error(`${member}/deno.json does not export ${specifier}`);
  }
  return join(ROOT, member, file);
}

/**
 * The package in a bare specifier: `zod` in `zod/mini`.
 * @param {string} specifier
 * @returns {string}
 */
export function packageOf(specifier) {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/**
 * The versions that the import map gives these packages.
 * @param {string[]} names
 * @returns {Record<string, string>}
 */
export function versionsOf(names) {
  const map = readManifest("import_map.json");
  const imports = { ...map.imports, ...map.scopes["file:///"] };
  return Object.fromEntries(names.map((name) => {
    if (!imports[name]) throw new Error(`import_map.json has no "${name}"`);
    return [name, imports[name].replace(`npm:${name}@`, "")];
  }));
}
