// Runs the project's own files, which the host resolves and compiles. So TypeScript, ESM and CommonJS load alike
// on every runtime, and the host knows each file. Packages are left to the runtime.
import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { ask, messageOf } from "./host.ts";
import { isStandIn, standInFor } from "./stand_in.ts";

// deno-lint-ignore no-explicit-any -- a library's shape differs by version
export type Exports = any;

interface Loaded {
  exports: Exports;
  /** Answers for the names that the module lacks because of a stand-in. */
  rest?: object;
}

const PARAMETERS =
  "exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve";
/** What `export * from` compiles to. */
const EXPORTS_ALL = /Object\.keys\(_\w+\)\.forEach/;

const loaded = new Map<string, Loaded>();
const partial = new WeakMap<object, object>();

/** A package that the run cannot do without. */
export async function importPackage(
  specifier: string,
  importer: string,
): Promise<Exports> {
  const found = ask("resolve", specifier, importer, false);
  if (found.kind === "missing") throw new Error(`${specifier} ${found.cause}`);
  return found.kind === "file"
    ? await runFile(found.path, false)
    : asCommonJs(await import(found.id));
}

/** Gives a file's exports, or a promise of them unless it is `required`. What it throws is thrown. */
export function runFile(path: string, isRequire: boolean): Exports {
  const known = loaded.get(path);
  if (known) return known.exports;
  const code = ask("compile", path, isRequire);
  const module: Loaded = { exports: {} };
  loaded.set(path, module);
  const note = (exports: Exports): Exports => {
    const rest = isStandIn(exports) ? exports : partial.get(exports);
    if (rest && EXPORTS_ALL.test(code)) module.rest = rest;
    return exports;
  };
  const native = createRequire(path);
  const body = runInThisContext(
    `(${isRequire ? "" : "async "}function (${PARAMETERS}) {${code}\n})`,
    { filename: pathToFileURL(path).href },
  );
  const running = body.call(
    module.exports,
    module.exports,
    Object.assign((id: string) => note(load(id, path, true)), {
      resolve: native.resolve,
      cache: {},
    }),
    module,
    path,
    dirname(path),
    async (id: string) => note(await load(id, path, false)),
    (id: string) => new URL(id, pathToFileURL(path)).href,
  );
  return isRequire ? finish(module) : running.then(() => finish(module));
}

function finish(module: Loaded): Exports {
  const { exports, rest } = module;
  if (!rest || Object(exports) !== exports) return exports;
  for (const [name, { value, get }] of descriptorsOf(exports)) {
    if (value === undefined && !get) Reflect.deleteProperty(exports, name);
  }
  if (Object.keys(exports).length === 0) return module.exports = rest;
  partial.set(exports, rest);
  return Object.setPrototypeOf(exports, rest);
}

function descriptorsOf(object: object): [string, PropertyDescriptor][] {
  return Object.entries(Object.getOwnPropertyDescriptors(object));
}

/** An import's value. A module that fails keeps what it had exported, and a stand-in answers for the rest. */
function load(
  specifier: string,
  importer: string,
  isRequire: boolean,
): Exports {
  const require = createRequire(importer);
  const found = isBuiltin(specifier)
    ? { kind: "built in" as const }
    : ask("resolve", specifier, importer, isRequire);
  if (found.kind === "built in") return require(specifier);
  if (found.kind === "missing") return standInFor(specifier, found.cause);

  const name = found.kind === "file" ? found.path : specifier;
  const recover = (error: unknown): Exports => {
    const rest = standInFor(name, `fails to load here (${messageOf(error)})`);
    if (found.kind !== "file") return rest;
    const module = loaded.get(name) ?? { exports: {} };
    loaded.set(name, module);
    return finish(Object.assign(module, { rest }));
  };
  try {
    const exports = found.kind === "file"
      ? runFile(found.path, isRequire)
      : isRequire
      ? require(found.id)
      : import(found.id).then(asCommonJs);
    return isRequire ? exports : Promise.resolve(exports).catch(recover);
  } catch (error) {
    return recover(error);
  }
}

/** A namespace as compiled code expects it. A CommonJS package has all its names on `default`, and only some beside it. */
function asCommonJs(namespace: Exports): Exports {
  const main = Object(namespace.default);
  return main.__esModule ? main : { ...main, ...namespace, __esModule: true };
}
