import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import manifest from "../deno.json" with { type: "json" };
import { filesUnder } from "../files/read_folder.ts";
import { digest, digestPath } from "./digest.ts";

/** Our version. All the packages share it. */
export const VERSION: string = manifest.version;

const PACKAGES = "plugin-utils client core codegen adapters project lint cli";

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
  const folders = import.meta.url.endsWith(".ts")
    ? PACKAGES.split(" ").map((name) => join(folder, "../..", name))
    : [folder];
  return folders.flatMap((dir) =>
    filesUnder(dir, /^(?:testdata|node_modules)$/)
  )
    .filter((file) => /(?<!_test)\.(?:[jt]s|json)$/.test(file));
}
