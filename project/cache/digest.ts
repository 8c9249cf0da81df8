import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

/** A short, collision-resistant name for some content. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}

/** The digest of what is at a path: a file's bytes, a folder's names, or nothing readable. */
export function digestPath(path: string): string {
  try {
    return digest(readFileSync(path));
  } catch (error) {
    if ((error as { code?: string }).code !== "EISDIR") return "none";
  }
  try {
    return `folder ${digest(readdirSync(path).sort().join("/"))}`;
  } catch {
    return "none";
  }
}
