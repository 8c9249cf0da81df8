import {
  chmodSync,
  chownSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { encodeText, type TextEncoding } from "./text_encoding.ts";

/** `writeFileAtomically` for text. To keep a file's encoding, pass what `readTextFile` gave. */
export function writeTextFile(
  path: string,
  text: string,
  encoding: TextEncoding = "utf-8",
): void {
  writeFileAtomically(path, encodeText(text, encoding));
}

/**
 * Replaces a file in one step, so that neither a reader nor a kill meets half of it. Makes missing
 * folders, writes through symbolic links, and keeps the mode and owner. A file with hard links is
 * written in place, since a new one would part from them. Throws `SetupError`.
 */
export function writeFileAtomically(path: string, bytes: Uint8Array): void {
  let temporary: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isFile() && old.nlink > 1) return writeFileSync(path, bytes);
    const target = old ? realpathSync(path) : danglingTarget(path);
    mkdirSync(dirname(target), { recursive: true });
    const unique = Math.random().toString(36).slice(2);
    temporary = join(dirname(target), `.safeql-${unique}.tmp`);
    // Deno does not apply the umask to a mode that is given.
    writeFileSync(temporary, bytes, { flag: "wx", ...old && { mode: 0o600 } });
    if (old) copyAccess(old, temporary);
    renameSync(temporary, target);
  } catch (error) {
    try {
      if (temporary) rmSync(temporary, { force: true });
    } catch {
      // The first failure is the one to report.
    }
    throw new SetupError(`Cannot write the file: ${fileProblem(error)}`, {
      file: path,
    });
  }
}

/** Whether a file's owner may not write it, or this user may not. Root may write any, so the mode is read too. */
export function isReadOnly(path: string): boolean {
  try {
    if ((statSync(path).mode & 0o200) === 0) return true;
    closeSync(openSync(path, "r+"));
    return false;
  } catch (error) {
    // The write meets any other failure again, and reports it.
    return /^E(?:ACCES|PERM|ROFS)$/.test(
      `${(error as { code?: string }).code}`,
    );
  }
}

/** Throws `SetupError`. */
export function removeFile(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch (error) {
    throw new SetupError(`Cannot remove the file: ${fileProblem(error)}`, {
      file,
    });
  }
}

/** Where a chain of links that ends at no file would put one. */
function danglingTarget(path: string): string {
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}

function copyAccess(old: Stats, path: string): void {
  try {
    chownSync(path, old.uid, old.gid);
  } catch {
    // Only root may give a file away, and Windows has no such owners.
  }
  chmodSync(path, old.mode & 0o7777);
}
