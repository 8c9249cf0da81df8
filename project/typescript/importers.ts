import { basename, dirname } from "node:path";
import { loadTypeScript } from "./load_libraries.ts";
import { sourceTexts } from "./project_sources.ts";
import { resolveImport } from "./resolve_import.ts";

/** The project's TypeScript files that import these, directly or not: the nearest, up to `most`. */
export function importersOf(
  files: string[],
  projectDir: string,
  most: number,
): string[] {
  const ts = loadTypeScript();
  const sources = [...sourceTexts(projectDir).texts]
    .filter(([path]) => /\.[mc]?tsx?$/.test(path));
  const imports = new Map<string, string[]>();
  const importsOf = (path: string, text: string): string[] =>
    imports.get(path) ?? imports.set(
      path,
      ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
        const target = resolveImport(fileName, path, new Set());
        return target.kind === "file" ? [target.path] : [];
      }),
    ).get(path)!;

  const reached = new Set(files);
  for (const file of reached) {
    // An import names the file or, for an index, its folder or nothing but dots.
    const stem = basename(file).replace(/\..*/, "");
    const words = /^(?:index|mod)$/.test(stem)
      ? [stem, basename(dirname(file)), '."', ".'", './"', "./'"]
      : [stem];
    for (const [path, text] of sources) {
      if (reached.size >= files.length + most) break;
      const mayImport = !reached.has(path) &&
        words.some((it) => text.includes(it));
      if (mayImport && importsOf(path, text).includes(file)) reached.add(path);
    }
  }
  return [...reached].slice(files.length);
}
