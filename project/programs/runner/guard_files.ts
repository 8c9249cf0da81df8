import fs from "node:fs";
import { basename, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { refusal } from "./guard_sockets.ts";
import { ask } from "./host.ts";

const ENV_FILE = /^\.env(?:\.|$)|\.env$/;
const INSTALLED = /[\\/]node_modules[\\/]/;

/** The functions that read the path which they are given first. */
const READERS: [owner: object | undefined, names: string][] = [
  [
    fs,
    "createReadStream existsSync open openSync readFile readFileSync readdir readdirSync",
  ],
  [fs.promises, "open readFile readdir"],
  [
    globalThis.Deno,
    "open openSync readDir readDirSync readFile readFileSync readTextFile readTextFileSync",
  ],
];

/**
 * Tells the host what is read, since the schema rests on it. Hides `.env` files, which would bring the
 * database's variables back. Writing is refused by the runtime's permissions.
 */
export function guardFiles(): void {
  const seen = new Set<string>();
  const check = (given: unknown): unknown => {
    const isUrl = given instanceof URL && given.protocol === "file:";
    if (!isUrl && typeof given !== "string") return given;
    const path = isUrl ? fileURLToPath(given) : resolve(given as string);
    // Each function then fails in its own way for a file that is not there.
    if (ENV_FILE.test(basename(path))) return `${path}.hidden-by-safeql`;
    if (!seen.has(path) && !INSTALLED.test(path)) ask("read", path);
    seen.add(path);
    return given;
  };
  for (const [owner, names] of READERS) {
    for (const name of owner ? names.split(" ") : []) {
      const read = Reflect.get(owner!, name);
      replace(
        owner!,
        name,
        (path: unknown, ...rest: unknown[]) => read(check(path), ...rest),
      );
    }
  }
  replace(process, "loadEnvFile", () => {});

  // These open files without asking for the permission to write.
  const stores = [
    [process.getBuiltinModule("node:sqlite"), "DatabaseSync"],
    [globalThis.Deno, "openKv"],
  ] as const;
  for (const [owner, name] of stores) {
    if (!owner || !(name in owner)) continue;
    replace(owner, name, function (): never {
      throw refusal("a SQLite database");
    });
  }
  process.getBuiltinModule("node:module").syncBuiltinESMExports();
}

function replace(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, {
    value,
    configurable: true,
    enumerable: true,
    writable: true,
  });
}
