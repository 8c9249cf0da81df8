import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import manifest from "../deno.json" with { type: "json" };
import { digest } from "./digest.ts";

/** Our version. All the packages share it. */
export const VERSION: string = manifest.version;

let id: string | undefined;

/** Names the running code, so that nothing cached by other code is used. */
export function buildId(): string {
  // The runtime counts because it supplies SQLite.
  return id ??= digest(
    [
      VERSION,
      process.versions.deno ?? process.version,
      ...localFiles().map(stamp),
    ].join("\n"),
  );
}

/** A checkout or a git install changes without a new version. A registry's modules do not. */
function localFiles(): string[] {
  if (!import.meta.url.startsWith("file:")) return [];
  if (!import.meta.url.endsWith(".ts")) {
    return sourcesIn(fileURLToPath(new URL(".", import.meta.url)));
  }
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const packages = [
    "plugin-utils",
    "core",
    "adapters",
    "codegen",
    "lint",
    "cli",
  ];
  return [
    join(root, "import_map.json"),
    ...packages.flatMap((name) => sourcesIn(join(root, name))),
  ];
}

function sourcesIn(dir: string): string[] {
  try {
    return readdirSync(dir).sort().flatMap((name) => {
      if (!name.includes(".")) {
        return name === "testdata" ? [] : sourcesIn(join(dir, name));
      }
      return /(?<!_test)\.[jt]s$/.test(name) ? [join(dir, name)] : [];
    });
  } catch {
    return [];
  }
}

function stamp(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${path} ${stats?.size} ${stats?.mtimeMs}`;
}
