import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import type { Files } from "./scratch_project.ts";

/**
 * Published packages as JSR serves them to npm, under `node_modules/@jsr`, and the npm packages that they need.
 * It models what JSR documents: the modules that a package's exports reach become JavaScript, and
 * only the specifiers of imports are rewritten.
 */
export function npmLayer(
  folders: string[],
): { files: Files; dependencies: Record<string, string> } {
  const files: Files = {};
  const dependencies: Record<string, string> = {};
  const asJs = (path: string): string => path.replace(/\.ts$/, ".js");
  for (const folder of folders) {
    const read = (path: string): string =>
      readFileSync(join(folder, path), "utf8");
    const manifest = JSON.parse(read("deno.json"));
    const name = `@jsr/${manifest.name.slice(1).replace("/", "__")}`;
    const exports: [string, string][] = Object.entries(manifest.exports);
    files[`node_modules/${name}/package.json`] = JSON.stringify({
      name,
      type: "module",
      exports: Object.fromEntries(
        exports.map(([key, path]) => [key, asJs(path)]),
      ),
    });

    const reached = new Set(exports.map(([, path]) => posix.normalize(path)));
    for (const path of reached) {
      const rewrite = (specifier: string): string => {
        const [, registry, bare, version, subpath] =
          /^(jsr|npm):\/?(@?[^@]+)@([^/]+)(.*)$/.exec(specifier) ?? [];
        if (registry === "jsr") {
          return `@jsr/${bare.slice(1).replace("/", "__")}${subpath}`;
        }
        if (registry === "npm") {
          dependencies[bare] = version;
          return bare + subpath;
        }
        if (specifier.startsWith(".")) {
          reached.add(posix.join(path, "..", specifier));
        }
        return asJs(specifier);
      };
      const text = read(path);
      files[`node_modules/${name}/${asJs(path)}`] = !path.endsWith(".ts")
        ? text
        : ts.transpile(
          ts.preProcessFile(text).importedFiles.reduceRight(
            (text, { fileName, pos }) =>
              text.slice(0, pos + 1) + rewrite(fileName) +
              text.slice(pos + 1 + fileName.length),
            text,
          ),
          { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve },
        );
    }
  }
  return { files, dependencies };
}
