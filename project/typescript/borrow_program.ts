import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type ts from "typescript";
import { isFile } from "../files/stat_of.ts";
import type { OpenFile } from "./compilation.ts";
import { denoConfigs } from "./deno_config.ts";

/**
 * The TypeScript that made a linter's program, if that program will answer as ours would: it has the
 * file as it is now, tells null from other values, and needs no import map. Its flags and node kinds
 * are numbered by that version, so no other may read it.
 */
export function libraryOfProgram(
  program: ts.Program,
  file: OpenFile,
): typeof ts | undefined {
  if (program.getSourceFile(file.path)?.text !== file.text) return undefined;
  if (denoConfigs(dirname(file.path), new Set()).length > 0) return undefined;
  const builtIn = program.getSourceFiles()
    .find((source) => program.isSourceFileDefaultLibrary(source));
  const path = builtIn && join(dirname(builtIn.fileName), "typescript.js");
  if (!path || !isFile(path)) return undefined;

  const library: typeof ts = createRequire(path)(path);
  const major = parseInt(library.version);
  const { strictNullChecks, strict } = program.getCompilerOptions();
  const knowsNull = strictNullChecks ?? strict ?? major >= 6;
  return major >= 5 && knowsNull ? library : undefined;
}
