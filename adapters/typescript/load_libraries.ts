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

/** Never called: it puts the packages in the module graph, so that Deno installs them. */
export function importLibraries(): Promise<unknown> {
  return Promise.all([
    import("typescript"),
    import("@babel/parser"),
    import("semver"),
  ]);
}

function load<Library>(url: string): Library {
  return createRequire(url)(fileURLToPath(url));
}

/** Our own copy of TypeScript, whichever version the project has. */
export function loadTypeScript(): typeof ts {
  return typescript ??= load<typeof ts>(import.meta.resolve("typescript"));
}

export function loadBabel(): typeof Babel {
  return babel ??= load<typeof Babel>(import.meta.resolve("@babel/parser"));
}

export function loadSemver(): typeof Semver {
  return semver ??= load<typeof Semver>(import.meta.resolve("semver"));
}
