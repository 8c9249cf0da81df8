import { isAbsolute, join, resolve } from "node:path";
import process from "node:process";

/** Our folder in the user's cache, which may not exist yet; none if the environment does not say. */
export function userCacheDir(): string | undefined {
  const chosen = variable("SAFEQL_CACHE_DIR");
  if (chosen) return resolve(chosen);
  const xdg = variable("XDG_CACHE_HOME");
  if (xdg && isAbsolute(xdg)) return join(xdg, "safeql");
  const [name, ...folders] = process.platform === "win32"
    ? ["LOCALAPPDATA", "safeql", "Cache"]
    : process.platform === "darwin"
    ? ["HOME", "Library", "Caches", "safeql"]
    : ["HOME", ".cache", "safeql"];
  const base = variable(name);
  return base ? join(base, ...folders) : undefined;
}

function variable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    // Deno was run without permission to read it.
    return undefined;
  }
}
