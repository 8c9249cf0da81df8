import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { entrySource } from "./entry_points.mjs";
import { packageOf, ROOT, workspaceFile } from "./workspace.mjs";

/** @typedef {typeof import("typescript")} TypeScript */

/** An import of types from a library that has no CommonJS build, and how a CommonJS file must write it. */
const ESM_ONLY = /^import type .* from "postgres"/gm;
const AS_ESM = '$& with { "resolution-mode": "import" }';

/**
 * Writes the declarations of the entry points, and of the modules that those name, to `dist/types`.
 * JSR makes every public type explicit, so each file is translated alone, with no type checking.
 * @param {TypeScript} ts
 * @param {import("./entry_points.mjs").EntryPoint[]} entries
 * @param {string[]} external The packages that declarations may import.
 * @param {string} dist
 */
export function writeDeclarations(ts, entries, external, dist) {
  /** Each module's declarations, by its path. The loop below also visits what is added while it runs. */
  const modules = new Map(
    entries.map((it) => [join(ROOT, `${it.name}.ts`), entrySource(it)]),
  );
  for (const [file, declarations] of modules) {
    const text = withSpecifiers(ts, declarations, (specifier) => {
      if (!/^(\.|@safeql\/)/.test(specifier)) {
        if (isBuiltin(specifier) || external.includes(packageOf(specifier))) {
          return specifier;
        }
        throw new Error(
          `${file} has a public type from ${specifier}. Add that to DEPENDENCIES in tools/npm/manifest.mjs.`,
        );
      }
      const target = specifier.startsWith(".")
        ? resolve(dirname(file), specifier)
        : workspaceFile(specifier);
      if (!modules.has(target)) modules.set(target, declare(ts, target));
      const path = relative(dirname(file), target).replaceAll(sep, "/");
      return path.replace(/^(?!\.)/, "./").replace(/\.ts$/, ".js");
    });
    const name = relative(ROOT, file).replace(/\.ts$/, ".d.ts");
    write(join(dist, "types", name), text);
    // Under `"module": "node16"`, a CommonJS file may import only declarations that are CommonJS too.
    write(join(dist, "types-cjs", name), text.replace(ESM_ONLY, AS_ESM));
  }
  write(join(dist, "types-cjs/package.json"), '{ "type": "commonjs" }\n');
}

/**
 * @param {string} path
 * @param {string} text
 */
function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * @param {TypeScript} ts
 * @param {string} fileName
 * @returns {string}
 */
function declare(ts, fileName) {
  const { outputText, diagnostics: [fault] = [] } = ts.transpileDeclaration(
    readFileSync(fileName, "utf8"),
    { fileName, reportDiagnostics: true },
  );
  if (!fault) return outputText;
  const { line } = fault.file.getLineAndCharacterOfPosition(fault.start);
  const message = ts.flattenDiagnosticMessageText(fault.messageText, "\n");
  throw new Error(`${fileName}:${line + 1}: ${message}`);
}

/**
 * @param {TypeScript} ts
 * @param {string} text
 * @param {(specifier: string) => string} rewrite
 * @returns {string}
 */
function withSpecifiers(ts, text, rewrite) {
  // `pos` is that of the opening quote.
  return ts.preProcessFile(text).importedFiles.reduceRight(
    (text, { fileName, pos }) =>
      text.slice(0, pos + 1) + rewrite(fileName) +
      text.slice(pos + 1 + fileName.length),
    text,
  );
}
