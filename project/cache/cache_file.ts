import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { CACHE_FOLDER } from "../files/cache_folder.ts";
import { filesUnder } from "../files/read_folder.ts";
import { statOf } from "../files/stat_of.ts";
import { buildId } from "./build_id.ts";
import { digest } from "./digest.ts";

const MAX_BYTES = 128 * 1024 * 1024;
const ABANDONED_AFTER_MS = 60_000;

/** What `writeCacheFile` stored, or nothing if it is missing, damaged or from other code. */
export function readCacheFile<T>(
  projectDir: string,
  name: string,
): T | undefined {
  try {
    const bytes = readFileSync(join(projectDir, CACHE_FOLDER, name));
    const split = bytes.indexOf(10);
    const body = bytes.subarray(split + 1);
    return bytes.toString("utf8", 0, split) === header(body)
      ? JSON.parse(body.toString("utf8"))
      : undefined;
  } catch {
    return undefined;
  }
}

/** Stores JSON data whole or not at all. A cache that cannot be written only costs time, so this never throws. */
export function writeCacheFile(
  projectDir: string,
  name: string,
  data: unknown,
): void {
  const dir = join(projectDir, CACHE_FOLDER);
  try {
    const body = JSON.stringify(data);
    if (body.length > MAX_BYTES) return;
    mkdirSync(dir, { recursive: true });
    const ignore = join(dir, ".gitignore");
    if (!statOf(ignore)?.size) writeFileSync(ignore, "*\n");
    const draft = join(dir, `${name}.${randomUUID()}.tmp`);
    writeFileSync(draft, `${header(body)}\n${body}`);
    renameSync(draft, join(dir, name));
    for (const other of filesUnder(dir, /./)) {
      const isOld = Date.now() - statSync(other).mtimeMs > ABANDONED_AFTER_MS;
      if (isOld && other.endsWith(".tmp")) rmSync(other);
    }
  } catch {
    // Read-only, full, or another run tidied up first.
  }
}

function header(body: string | Uint8Array): string {
  return `${buildId()} ${digest(body)}`;
}
