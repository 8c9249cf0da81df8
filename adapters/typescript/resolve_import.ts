import { dirname, resolve } from "node:path";
import { isFile } from "./file_cache.ts";

export interface ResolvedImport {
  path: string;
  /** It belongs to an installed package, whose declarations are left to the checker. */
  inPackage: boolean;
}

export function resolveImport(
  specifier: string,
  importer: string,
  dependencies: Set<string>,
): ResolvedImport | "remote" | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const path = resolve(dirname(importer), specifier);
  dependencies.add(path);
  return isFile(path) ? { path, inPackage: false } : undefined;
}
