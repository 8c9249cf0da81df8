import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type * as Babel from "@babel/parser";
// @ts-types="@types/semver"
import type * as Semver from "semver";
import type ts from "typescript";

// A linter's visitors are synchronous and most runs need none of these, so they are required on demand.

let typescript: typeof ts | undefined;
let babel: typeof Babel | undefined;
let semver: typeof Semver | undefined;

/**
 * Requires what `importer` would import, without calling it. The `import()` makes Deno install the package,
 * and `deno publish` gives it a full specifier, which it does not do for `import.meta.resolve`.
 */
function load<Library>(importer: () => Promise<unknown>): Library {
  const url = import.meta.resolve(String(importer).split(/["']/)[1]);
  return createRequire(url)(fileURLToPath(url));
}

/** Our own copy of TypeScript, whichever version the project has. */
export function loadTypeScript(): typeof ts {
  return typescript ??= load<typeof ts>(() => import("typescript"));
}

export function loadBabel(): typeof Babel {
  return babel ??= load<typeof Babel>(() => import("@babel/parser"));
}

export function loadSemver(): typeof Semver {
  return semver ??= load<typeof Semver>(() => import("semver"));
}
