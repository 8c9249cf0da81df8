import { Buffer } from "node:buffer";
import type { MemoryNode, PostgresModule } from "./emscripten.ts";

/** Where Postgres keeps its data, in the module's in-memory file system. */
export const DATA_PATH = "/pglite/data";

/** A data folder's entries by relative path, parents first. A folder has `null` for its bytes. */
export type DataFolder = Map<string, Uint8Array | null>;

const [FOLDER_MODE, FILE_MODE] = [0o40700, 0o100600];

/** Gives the module a data folder. The bytes are not copied: Postgres writes to them. */
export function mountDataFolder(
  module: PostgresModule,
  folder: DataFolder,
): void {
  module.FS.mkdirTree(DATA_PATH, 0o700);
  const parents = new Map([["", module.FS.lookupPath(DATA_PATH).node]]);
  for (const [path, bytes] of folder) {
    const name = path.lastIndexOf("/") + 1;
    const node = module.MEMFS.createNode(
      parents.get(path.slice(0, name))!,
      path.slice(name),
      bytes ? FILE_MODE : FOLDER_MODE,
      0,
    );
    if (bytes) [node.contents, node.usedBytes] = [bytes, bytes.length];
    else parents.set(`${path}/`, node);
  }
}

/** The module's data folder as it is now, less what belongs to the running process. Nothing is copied. */
export function readDataFolder(module: PostgresModule): DataFolder {
  const folder: DataFolder = new Map();
  const visit = (prefix: string, parent: MemoryNode): void => {
    for (const [name, node] of Object.entries(parent.contents)) {
      if (ArrayBuffer.isView(node.contents)) {
        const { buffer, byteOffset } = node.contents;
        const bytes = new Uint8Array(buffer, byteOffset, node.usedBytes);
        folder.set(prefix + name, bytes);
      } else if (node.contents) {
        folder.set(prefix + name, null);
        visit(`${prefix}${name}/`, node);
      }
    }
  };
  visit("", module.FS.lookupPath(DATA_PATH).node);
  folder.delete("postmaster.pid");
  return folder;
}

/** One block of bytes: the length of an index, the index as JSON, and each file in turn. */
export function packDataFolder(folder: DataFolder): Buffer {
  const sizes = [...folder].map(([path, bytes]) => [path, bytes?.length]);
  const index = Buffer.from(JSON.stringify(sizes));
  const files = [...folder.values()].filter((bytes) => bytes !== null);
  const packed = Buffer.concat([new Uint8Array(4), index, ...files]);
  packed.writeUInt32BE(index.length);
  return packed;
}

/** The inverse of `packDataFolder`. The files are views of `packed`. */
export function unpackDataFolder(packed: Buffer): DataFolder {
  let at = 4 + packed.readUInt32BE();
  const sizes: [string, number | null][] = JSON.parse(
    packed.toString("utf8", 4, at),
  );
  // A Buffer's `slice` does not copy, and Emscripten expects that it does.
  const bytes = new Uint8Array(packed.buffer, packed.byteOffset, packed.length);
  return new Map(sizes.map(([path, size]) => [
    path,
    size === null ? null : bytes.subarray(at, at += size),
  ]));
}

/** Where data folders are kept between runs. Nothing in it throws. */
export interface DataFolderCache {
  read(key: string): Promise<DataFolder | undefined>;
  /** Whether it is worth preparing a folder for `write`. */
  isWritable(): boolean;
  write(key: string, folder: DataFolder): void;
}
