import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { ENTRY_POINTS, entrySource } from "./entry_points.mjs";
import { packageOf, ROOT, workspaceFile } from "./workspace.mjs";

/** @import { BuildOptions, Metafile, Plugin } from "esbuild" */
/** @import { EntryPoint } from "./entry_points.mjs" */
/** @import { ToolFolder } from "./tool_folder.mjs" */

/**
 * Compiles the workspace to `dist/js`, with the libraries that are not `external`. What is imported lazily
 * stays in chunks of its own. The worker and the runner of migrations are entry points so that their chunks hold nothing else.
 * @param {ToolFolder} tools
 * @param {string[]} external
 * @param {string} dist
 * @returns {Promise<void>}
 */
export async function bundle(tools, external, dist) {
  const esbuild = tools.load("esbuild");
  const sources = new Map([
    ...ENTRY_POINTS.map((entry) => [entry.name, moduleSource(entry)]),
    ["cli", '#!/usr/bin/env node\nimport "@safeql/cli";'],
    ["worker", 'import "./project/engine/worker.ts";'],
    ["runner", 'import "./project/programs/runner/main.ts";'],
  ]);
  /** @type {BuildOptions} */
  const options = {
    entryPoints: [...sources.keys()].map((out) => ({
      in: `entry:${out}`,
      out,
    })),
    outdir: join(dist, "js"),
    absWorkingDir: tools.dir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    mainFields: ["module", "main"],
    tsconfigRaw: {},
    external,
    metafile: true,
  };

  // A first pass finds which libraries the code imports.
  const found = new Set();
  const survey = resolver(sources, (specifier) => {
    found.add(packageOf(specifier));
    return { external: true };
  });
  await esbuild.build({ ...options, plugins: [survey], write: false });
  tools.install([...found].filter((name) => !external.includes(name)));

  const fromTools = resolver(
    sources,
    (specifier, kind, build) =>
      build.resolve(specifier, { kind, resolveDir: tools.dir }),
  );
  const { metafile } = await esbuild.build({
    ...options,
    plugins: [fromTools],
  });
  writeFileSync(join(dist, "LICENSES.txt"), licences(metafile, tools.dir));
}

/**
 * Compiles the client to one file. It imports nothing, so it suits any runtime.
 * @param {ToolFolder} tools
 * @param {string} dist
 * @returns {Promise<void>}
 */
export function bundleClient(tools, dist) {
  return tools.load("esbuild").build({
    entryPoints: [workspaceFile("@safeql/client")],
    outfile: join(dist, "js/client.js"),
    absWorkingDir: ROOT,
    bundle: true,
    platform: "neutral",
    target: "node20.19",
    tsconfigRaw: {},
  });
}

/**
 * `require` gives the export named "module.exports". That makes a default export what `require` returns, as
 * CommonJS users and ESLint's `plugins` list expect, with the other exports as its properties.
 * @param {EntryPoint} entry
 * @returns {string}
 */
function moduleSource(entry) {
  if (!entry.main) return entrySource(entry);
  return `${entrySource(entry)}
    import * as all from "entry:${entry.name}";
    const main = all.default;
    for (const name of Object.keys(all)) {
      if (!(name in main) && name !== "module.exports") {
        Object.defineProperty(main, name, { value: all[name] });
      }
    }
    export { main as "module.exports" };`;
}

/**
 * Resolves entry points and workspace packages, and leaves our imports of libraries to `onLibrary`.
 * @param {Map<string, string>} sources
 * @param {(specifier: string, kind: string, build: any) => any} onLibrary
 * @returns {Plugin}
 */
function resolver(sources, onLibrary) {
  return {
    name: "workspace",
    setup(build) {
      build.onResolve({ filter: /^[^.]/ }, ({ path, importer, kind }) => {
        if (path.startsWith("entry:")) {
          return { path: path.slice("entry:".length), namespace: "entry" };
        }
        if (path.startsWith("@safeql/")) return { path: workspaceFile(path) };
        const isOurs = importer.startsWith(ROOT) && importer.endsWith(".ts");
        return isOurs && !isBuiltin(path)
          ? onLibrary(path, kind, build)
          : undefined;
      });
      build.onLoad({ filter: /^/, namespace: "entry" }, ({ path }) => ({
        contents: sources.get(path),
        resolveDir: ROOT,
      }));
    },
  };
}

/**
 * The licence of each library that went into the bundle.
 * @param {Metafile} metafile
 * @param {string} toolsDir
 * @returns {string}
 */
function licences({ inputs }, toolsDir) {
  const folders = Object.keys(inputs).flatMap((path) =>
    /^node_modules\/(?:.*\/node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(path) ?? []
  );
  return [...new Set(folders)].sort().map((folder) => {
    const dir = resolve(toolsDir, folder);
    const read = (/** @type {string} */ file) =>
      readFileSync(join(dir, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const texts = readdirSync(dir).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
  }).join("\n\n");
}
