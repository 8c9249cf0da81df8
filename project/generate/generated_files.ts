import { readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { HEADER } from "@safeql/codegen/internal";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";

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

/** The files under a generated folder that are named like a query's module. Links are not followed. */
export function listModules(dir: string): string[] {
  try {
    return readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
      const path = join(dir, entry.name);
      if (entry.isDirectory()) return listModules(path);
      return entry.isFile() && /\.sql\.ts$/i.test(path) ? [path] : [];
    });
  } catch {
    return [];
  }
}

/** Removes a module, and the folders under `root` that this empties. */
export function removeModule(path: string, root: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    throw new SetupError(`Cannot remove the file: ${fileProblem(error)}`, {
      file: path,
    });
  }
  try {
    for (let dir = dirname(path); dir !== root; dir = dirname(dir)) {
      rmdirSync(dir);
    }
  } catch {
    // The folder holds something else.
  }
}
