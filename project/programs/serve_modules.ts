import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SetupError } from "@safeql/core/internal/describe";
import { resolveModuleURL } from "exsolve";
import { createJiti, type Jiti } from "jiti";
import { readTextFile } from "../files/read_text_file.ts";
import type { Inputs } from "../typescript/manifests.ts";
import { locateImport } from "./locate_import.ts";
import type { Module } from "./runner/protocol.ts";

/** Without it a file is CommonJS already, and may rely on sloppy mode. */
const MODULE_SYNTAX =
  /(?:^|;)\s*(?:import\s*[\w{*"']|export\s*[\s{*])|\bimport\s*[.(]/m;
/** How jiti reports what it cannot parse. */
const PARSE_ERROR = /^exports\.__JITI_ERROR__ = (.*)$/s;

let compiler: Jiti | undefined;

/** What the runner is to load for an import. */
export function resolveModule(
  specifier: string,
  importer: string,
  isRequire: boolean,
  inputs: Inputs,
): Module {
  const found = locateImport(specifier, importer, inputs);
  switch (found.kind) {
    case "file":
      return found;
    case "cached":
      return { kind: "native", id: isRequire ? specifier : found.specifier };
    case "missing":
      return {
        kind: "missing",
        cause: found.name ? "is not installed" : "is not found",
      };
    case "installed": {
      const from = join(found.dir, "importer.js");
      const id = isRequire ? specifier : resolveModuleURL(found.specifier, {
        from,
        try: true,
        cache: false,
        conditions: ["node", "import"],
        extensions: [".js", ".json"],
        suffixes: ["", "/index"],
      }) ?? requiredUrl(found.specifier, from);
      return id
        ? { kind: "native", id }
        : { kind: "missing", cause: "is not in its package" };
    }
  }
}

function requiredUrl(specifier: string, from: string): string | undefined {
  try {
    return pathToFileURL(createRequire(from).resolve(specifier)).href;
  } catch (error) {
    const { code = "" } = error as { code?: string };
    if (!/MODULE_NOT_FOUND|^ERR_PACKAGE/.test(code)) throw error;
  }
}

/** A user's file as the body of a CommonJS module, with each line where it was. Throws `SetupError`. */
export function compileModule(file: string, isRequire: boolean): string {
  const source = readTextFile(file).text.replace(/^#!.*/, "");
  if (file.endsWith(".json")) {
    return `module.exports = JSON.parse(${JSON.stringify(source)});`;
  }
  const ts = /\.[mc]?tsx?$/.test(file);
  if (!ts && !MODULE_SYNTAX.test(source)) return source;
  compiler ??= createJiti(file, { fsCache: false, sourceMaps: false });
  const code = compiler.transform({
    source,
    filename: file,
    ts,
    async: !isRequire,
  });
  const problem = PARSE_ERROR.exec(code)?.[1];
  if (!problem) return code;
  const { message, line } = JSON.parse(problem);
  throw new SetupError(
    `${message.trim().replace(/\.?$/, ".")} Correct the syntax.`,
    { file, line },
  );
}
