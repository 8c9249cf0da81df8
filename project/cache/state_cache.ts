import { Buffer } from "node:buffer";
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import {
  type DataFolder,
  type DataFolderCache,
  packDataFolder,
  unpackDataFolder,
} from "@safeql/adapters/internal/data_folder";
import { userCacheDir } from "../files/user_cache_dir.ts";
import { writeFileAtomically } from "../files/write_file.ts";
import { buildId } from "./build_id.ts";

const MAX_BYTES = 256 * 1024 * 1024;
const ABANDONED_AFTER_MS = 60_000;
const STATE = /^[\w-]+\.pgdata$/;
const DRAFT = /^\.safeql-\w+\.tmp$/;

/** The user's cache, with the states that this build wrote. */
export function userStateCache(): StateCache {
  return new StateCache(userCacheDir(), MAX_BYTES, `-${buildId()}`);
}

/**
 * Data folders in the user's cache, each one file: packed, then a checksum of that and of its key.
 * A cache only saves time, so nothing here throws.
 */
export class StateCache implements DataFolderCache {
  readonly #dir?: string;

  constructor(
    root: string | undefined,
    private readonly maxBytes: number = MAX_BYTES,
    private readonly suffix: string = "",
  ) {
    this.#dir = root && join(root, "postgres");
  }

  /** Nothing if the state is missing or damaged. */
  async read(key: string): Promise<DataFolder | undefined> {
    if (!this.#allows("read")) return undefined;
    try {
      const bytes = await readFile(this.#path(key));
      const packed = bytes.subarray(0, -4);
      if (!bytes.subarray(-4).equals(checksum(key, packed))) return undefined;
      this.#markUsed(key);
      return unpackDataFolder(packed);
    } catch {
      return undefined;
    }
  }

  isWritable(): boolean {
    if (!this.#allows("write")) return false;
    try {
      mkdirSync(this.#dir!, { recursive: true, mode: 0o700 });
      accessSync(this.#dir!, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  }

  /** Stores a state whole or not at all, and makes room by dropping those unused for longest. */
  write(key: string, folder: DataFolder): void {
    if (!this.isWritable()) return;
    try {
      const packed = packDataFolder(folder);
      if (packed.length > this.maxBytes / 2) return;
      this.#shrinkTo(this.maxBytes - packed.length);
      writeFileAtomically(
        this.#path(key),
        Buffer.concat([packed, checksum(key, packed)]),
      );
    } catch {
      // The disk is full, or another run has the file open on Windows.
    }
  }

  #shrinkTo(room: number): void {
    const files = readdirSync(this.#dir!).flatMap((name) => {
      const path = join(this.#dir!, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? [{ name, path, stats }] : [];
    }).sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    for (const { name, path, stats } of files) {
      const unwanted = STATE.test(name)
        ? (room -= stats.size) < 0
        : DRAFT.test(name) && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS;
      if (unwanted) rmSync(path, { force: true });
    }
  }

  #markUsed(key: string): void {
    if (!this.#allows("write")) return;
    try {
      utimesSync(this.#path(key), new Date(), new Date());
    } catch {
      // A read-only cache still serves.
    }
  }

  /** Asking first keeps Deno from prompting for a folder that we can do without. */
  #allows(name: "read" | "write"): boolean {
    const path = this.#dir;
    if (!path) return false;
    const permission = globalThis.Deno?.permissions.querySync({ name, path });
    return !permission || permission.state === "granted";
  }

  #path(key: string): string {
    return join(this.#dir!, `${key}${this.suffix}.pgdata`);
  }
}

function checksum(key: string, packed: Uint8Array): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(crc32(packed, crc32(key)));
  return bytes;
}
