import { readFileSync, rmdirSync } from "node:fs";
import { dirname } from "node:path";
import { HEADER } from "@safeql/codegen/internal";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { removeFile } from "../files/write_file.ts";

/** What is at the place of a generated file. */
export type Existing =
  | { kind: "missing" }
  /** Somebody else's, which is never replaced or removed. */
  | { kind: "foreign" }
  | { kind: "generated"; text: string };

/** What a file with this text is. Git may have given it CRLF line ends, and an editor a BOM. */
export function existingFrom(text: string): Existing {
  const plain = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  return plain.startsWith(HEADER)
    ? { kind: "generated", text: plain }
    : { kind: "foreign" };
}

export function readExisting(path: string): Existing {
  try {
    return existingFrom(readFileSync(path, "utf8"));
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "ENOENT" || code === "ENOTDIR") return { kind: "missing" };
    if (code === "EISDIR") return { kind: "foreign" };
    throw new SetupError(`Cannot read the file: ${fileProblem(error)}`, {
      file: path,
    });
  }
}

/** Removes a module, and the folders under `root` that this empties. */
export function removeModule(path: string, root: string): void {
  removeFile(path);
  try {
    for (let dir = dirname(path); dir !== root; dir = dirname(dir)) {
      rmdirSync(dir);
    }
  } catch {
    // The folder holds something else.
  }
}
