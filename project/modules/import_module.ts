import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { type ModuleScan, scanModule } from "./scan_module.ts";

/** A module's exports. A CommonJS module's `module.exports` is its `default`. */
export type ModuleExports = Record<string, unknown>;

export interface ImportOptions {
  /** Run the module again even if no file has changed, as when the environment has. */
  reload?: boolean;
}

/** Deno runs TypeScript and resolves `jsr:` and `npm:` by itself; Node needs help. */
export const ON_DENO: boolean = "Deno" in globalThis;

const imported = new Map<string, { stamp: string; exports?: ModuleExports }>();
let reloads = 0;

/**
 * Imports a user's JavaScript or TypeScript file, given by absolute path. It runs again only if it, or
 * a file that it reaches by relative imports, has changed. Whatever the module throws is thrown.
 */
export async function importModule(
  file: string,
  options: ImportOptions = {},
): Promise<ModuleExports> {
  const { scan, entry, again } = begin(file, options);
  if (entry.exports) return entry.exports;
  const url = pathToFileURL(file).href;
  if (ON_DENO || isInstalledJavaScript(file)) {
    entry.exports = await (again ? importAgain(url) : import(url));
  } else if (again && !hasTopLevelAwait(scan)) {
    // jiti's asynchronous path hands JavaScript to Node, which never runs a module twice.
    entry.exports = asExports(transpiler(file, scan)(file));
  } else {
    entry.exports = asExports(await transpiler(file, scan).import(file));
  }
  return entry.exports!;
}

/** As `importModule`, for ESLint, whose rules cannot wait. The module may not use top-level `await`. */
export function importModuleSync(
  file: string,
  options: ImportOptions = {},
): ModuleExports {
  const { scan, entry, changed } = begin(file, options);
  if (entry.exports) return entry.exports;
  if (ON_DENO && changed) {
    throw new Error(
      "Deno runs it only once while a linter lasts. Restart the language server to use what has changed.",
    );
  }
  try {
    return entry.exports = asExports(
      ON_DENO || isInstalledJavaScript(file)
        ? nodeModule.createRequire(file)(file)
        : transpiler(file, scan)(file),
    );
  } catch (cause) {
    if ((cause as Error)?.name !== "SyntaxError" || !hasTopLevelAwait(scan)) {
      throw cause;
    }
    throw new Error(
      "it has a top-level `await`, which ESLint cannot wait for.",
      { cause },
    );
  }
}

function begin(file: string, options: ImportOptions): {
  scan: ModuleScan;
  entry: { exports?: ModuleExports };
  again: boolean;
  changed: boolean;
} {
  const scan = scanModule(file);
  const stamp = JSON.stringify([...scan.sources]);
  const last = imported.get(file);
  const again = last !== undefined;
  const changed = again && (last.stamp !== stamp || !!options.reload);
  const entry = last?.exports && !changed ? last : { stamp };
  imported.set(file, entry);
  return { scan, entry, again, changed };
}

/** A module runs once for each URL, so a new query goes on the file and on the files that it imports. */
async function importAgain(url: string): Promise<ModuleExports> {
  const query = `?safeql=${++reloads}`;
  const hooks = nodeModule.registerHooks?.({
    resolve(specifier, context, next) {
      const found = next(specifier, context);
      return specifier.startsWith(".") && context.parentURL?.endsWith(query)
        ? { ...found, url: found.url.replace(/\?.*/, "") + query }
        : found;
    },
  });
  try {
    return await import(url + query);
  } finally {
    hooks?.deregister();
  }
}

function transpiler(file: string, scan: ModuleScan): Jiti {
  const require = nodeModule.createRequire(import.meta.url);
  for (const path of scan.sources.keys()) delete require.cache[path];
  // `deno publish` would make a literal an `npm:` specifier, which JSR's npm builds turn back only in imports.
  const name = "jiti";
  return require(name).createJiti(file, {
    moduleCache: false,
    // Without it, a default import of a built-in or a CommonJS module is undefined.
    interopDefault: true,
    // Left to itself, jiti would also transpile every ES module in these packages.
    nativeModules: [...scan.packages],
  });
}

function isInstalledJavaScript(file: string): boolean {
  return /[\\/]node_modules[\\/].*\.[mc]?js$/.test(file);
}

/** A guess that errs towards yes, which costs only the freshness of imported JavaScript. */
function hasTopLevelAwait(scan: ModuleScan): boolean {
  return [...scan.sources.values()].some((text) =>
    /^(?![\s/*]).*\bawait\b/m.test(text ?? "")
  );
}

/** Only own keys count: jiti's wrapper claims to be an ES module with a default export, whatever it holds. */
function asExports(loaded: unknown): ModuleExports {
  const exports = Object(loaded);
  const isEsModule = Object.hasOwn(exports, "__esModule") ||
    exports[Symbol.toStringTag] === "Module";
  return isEsModule ? { ...exports } : { ...exports, default: loaded };
}
