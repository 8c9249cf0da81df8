import type { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { citext } from "@electric-sql/pglite/contrib/citext";
import { age } from "@electric-sql/pglite-age";
import { pg_hashids } from "@electric-sql/pglite-pg_hashids";
import { pg_ivm } from "@electric-sql/pglite-pg_ivm";
import { pg_textsearch } from "@electric-sql/pglite-pg_textsearch";
import { pg_uuidv7 } from "@electric-sql/pglite-pg_uuidv7";
import { pgtap } from "@electric-sql/pglite-pgtap";
import { vector } from "@electric-sql/pglite-pgvector";
import type { DataFolder } from "./data_folder.ts";
import type { MemoryFileSystem, MemoryNode } from "./emscripten.ts";

const ROOT = "/pglite";
const SEARCHED = ["share/postgresql/extension", "lib/postgresql"];

/** The extensions that have packages of their own. Contrib comes with PGlite. */
const BUILDS = {
  age,
  pg_hashids,
  pg_ivm,
  pg_textsearch,
  pg_uuidv7,
  pgtap,
  vector,
};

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

/** The extensions that the embedded Postgres has builds of, without starting it. */
export async function embeddedExtensions(): Promise<string[]> {
  return ["plpgsql", ...SPI, ...(await findArchives()).keys()]
    .filter((name) => !NOT_EXTENSIONS.includes(name)).sort();
}

/** The libraries that must be loaded at start for these statements' extensions to work. */
export function librariesToPreload(statements: string[]): string[] {
  return ["pg_textsearch"].filter((name) =>
    statements.some((sql) => sql.includes(name))
  );
}

/** An extension's files, by their paths from the root. */
export type ExtensionFiles = Iterable<[string, Uint8Array | string]>;

/** The extensions that a Postgres has besides those that we install. */
export interface MoreExtensions {
  names: string[];
  /** Asked for each of `names`, and for any other name that `CREATE EXTENSION` finds nothing for. */
  filesOf(name: string): ExtensionFiles;
}

/** A project's own builds travel in the data folder, and so reach a cached state and a restart. */
const PROJECT_ARCHIVE = /^safeql_(.+)\.tar\.gz$/;

export function addProjectArchives(
  folder: DataFolder,
  archives: Record<string, Uint8Array>,
): void {
  for (const [name, bytes] of Object.entries(archives)) {
    folder.set(`safeql_${name}.tar.gz`, bytes);
  }
}

/**
 * Makes extensions available at no cost until one is used: its archive is unpacked when Postgres
 * first looks for one of its files. That also serves `CASCADE`, dynamic SQL and a cached schema.
 */
export async function offerExtensions(
  fs: MemoryFileSystem,
  data?: DataFolder,
  more?: MoreExtensions,
): Promise<void> {
  const packed = new Map<string, () => ExtensionFiles>();
  for (const name of more?.names ?? []) {
    packed.set(name, () => more!.filesOf(name));
  }
  for (const [name, path] of await findArchives()) {
    packed.set(name, () => untar(gunzipSync(readFileSync(path))));
  }
  for (const [path, bytes] of data ?? []) {
    const name = PROJECT_ARCHIVE.exec(path)?.[1];
    if (name) packed.set(name, () => untar(gunzipSync(bytes!)));
  }
  let isWriting = false;
  const write = (files: ExtensionFiles): void => {
    isWriting = true;
    for (const [path, bytes] of files) {
      fs.mkdirTree(posix.join(ROOT, posix.dirname(path)));
      fs.writeFile(posix.join(ROOT, path), bytes);
    }
    isWriting = false;
  };
  const unpack = (name: string): void => {
    const files = packed.get(name);
    packed.delete(name);
    if (files) write(files());
  };

  for (const path of SEARCHED) {
    const folder = fs.lookupPath(`${ROOT}/${path}`).node;
    const entries = folder.contents as Record<string, MemoryNode>;
    const inner = folder.node_ops;
    folder.node_ops = {
      ...inner,
      lookup(parent, file) {
        const [, name, ending] = /^(.*?)(\.control|\.so)?$/s.exec(file)!;
        if (!isWriting) unpack(ARCHIVE_OF.get(name) ?? name);
        // A name with `--` is that of one version's settings, which Postgres can do without.
        const isUnknown = !isWriting && ending === ".control" &&
          !name.includes("--") && !Object.hasOwn(entries, file);
        if (isUnknown && more) write(more.filesOf(name));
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
  const packed = new Map<string, string>();
  for (const [name, extension] of Object.entries(BUILDS)) {
    packed.set(name, await archivePath(extension));
  }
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
