import type { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { citext } from "@electric-sql/pglite/contrib/citext";
import { vector } from "@electric-sql/pglite-pgvector";
import type { MemoryFileSystem, MemoryNode } from "./emscripten.ts";

const ROOT = "/pglite";
const SEARCHED = ["share/postgresql/extension", "lib/postgresql"];

const SPI = ["autoinc", "insert_username", "moddatetime", "refint"];

/** Extensions and libraries that come in an archive of another name. */
const ARCHIVE_OF = new Map([
  ["_int", "intarray"],
  ...SPI.map((name) => [name, "spi"] as const),
]);

/** Archives that hold no extension of their own name. */
const NOT_EXTENSIONS = [
  "auto_explain",
  "passwordcheck",
  "pg_overexplain",
  "pg_plan_advice",
  "spi",
];

/** The names that `CREATE EXTENSION` accepts in the embedded Postgres, without starting it. */
export async function embeddedExtensions(): Promise<string[]> {
  return ["plpgsql", ...SPI, ...(await findArchives()).keys()]
    .filter((name) => !NOT_EXTENSIONS.includes(name)).sort();
}

/**
 * Makes contrib and pgvector available at no cost until one is used: its archive is unpacked when
 * Postgres first looks for one of its files. That also serves `CASCADE`, dynamic SQL and a cached schema.
 */
export async function offerExtensions(fs: MemoryFileSystem): Promise<void> {
  const packed = await findArchives();
  let unpacking = false;
  const unpack = (name: string): void => {
    const archive = packed.get(name);
    if (!archive || unpacking) return;
    packed.delete(name);
    unpacking = true;
    for (const [path, bytes] of untar(gunzipSync(readFileSync(archive)))) {
      fs.mkdirTree(posix.join(ROOT, posix.dirname(path)));
      fs.writeFile(posix.join(ROOT, path), bytes);
    }
    unpacking = false;
  };

  for (const path of SEARCHED) {
    const folder = fs.lookupPath(`${ROOT}/${path}`).node;
    const entries = folder.contents as Record<string, MemoryNode>;
    const inner = folder.node_ops;
    folder.node_ops = {
      ...inner,
      lookup(parent, file) {
        const name = file.replace(/\.(?:control|so)$/, "");
        unpack(ARCHIVE_OF.get(name) ?? name);
        return Object.hasOwn(entries, file)
          ? entries[file]
          : inner.lookup(parent, file);
      },
      // `pg_available_extensions` lists the folder, and CREATE EXTENSION may too, to find versions.
      readdir(node) {
        for (const name of [...packed.keys()]) unpack(name);
        return inner.readdir(node);
      },
    };
  }
}

/** Each archive's path, by name. */
async function findArchives(): Promise<Map<string, string>> {
  const contrib = await pgliteFolder();
  const packed = new Map([["vector", await archivePath(vector)]]);
  for (const file of readdirSync(contrib)) {
    const name = /^(.+)\.tar\.gz$/.exec(file)?.[1];
    if (name) packed.set(name, join(contrib, file));
  }
  return packed;
}

/** The regular files in a tar archive whose paths are short, as these are. */
function* untar(tar: Buffer): Generator<[string, Uint8Array]> {
  const text = (start: number, length: number): string =>
    tar.toString("utf8", start, start + length).replace(/\0.*/s, "");
  for (let at = 0; tar[at];) {
    const size = parseInt(text(at + 124, 12), 8);
    const body = at + 512;
    if (text(at + 156, 1) === "0") {
      yield [text(at, 100), new Uint8Array(tar.subarray(body, body + size))];
    }
    at = body + Math.ceil(size / 512) * 512;
  }
}

/** An extension's `setup` says where its archive is, however its package was installed. */
async function archivePath(
  extension: { setup: unknown },
): Promise<string> {
  const setup = extension.setup as () => Promise<{ bundlePath: URL }>;
  return fileURLToPath((await setup()).bundlePath);
}

/** The folder that holds PGlite's WebAssembly and its extensions' archives. */
export async function pgliteFolder(): Promise<string> {
  return dirname(await archivePath(citext));
}
