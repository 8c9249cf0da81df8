import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import manifest from "../deno.json" with { type: "json" };
import { statOf } from "../files/stat_of.ts";
import { digest, digestPath } from "./digest.ts";

/** Our version. All the packages share it. */
export const VERSION: string = manifest.version;

const PACKAGES = [
  "plugin-utils",
  "client",
  "core",
  "codegen",
  "adapters",
  "project",
  "lint",
  "cli",
];

let id: string | undefined;

/** Names the running code by its content, so that nothing cached by other code is used. */
export function buildId(): string {
  // The runtime counts because it supplies SQLite.
  return id ??= digest(
    [
      VERSION,
      process.versions.deno ?? process.version,
      ...localFiles().map(digestPath),
    ].join("\n"),
  );
}

/** A checkout or a git install changes without a new version. A registry's modules do not. */
function localFiles(): string[] {
  if (!import.meta.url.startsWith("file:")) return [];
  const folder = dirname(fileURLToPath(import.meta.url));
  if (!import.meta.url.endsWith(".ts")) return sourcesIn(folder);
  return PACKAGES.flatMap((name) => sourcesIn(join(folder, "../..", name)));
}

function sourcesIn(dir: string): string[] {
  // A package that is installed or vendored has no such neighbours.
  if (!statOf(dir)?.isDirectory()) return [];
  return readdirSync(dir).sort().flatMap((name) => {
    if (!name.includes(".")) {
      return /^(?:testdata|node_modules)$/.test(name)
        ? []
        : sourcesIn(join(dir, name));
    }
    return /(?<!_test)\.(?:[jt]s|json)$/.test(name) ? [join(dir, name)] : [];
  });
}
