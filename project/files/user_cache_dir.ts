import { isAbsolute, join, resolve } from "node:path";
import process from "node:process";
import { envVariable } from "./env_variable.ts";

/** Our folder in the user's cache, which may not exist yet; none if the environment does not say. */
export function userCacheDir(): string | undefined {
  const chosen = envVariable("SAFEQL_CACHE_DIR");
  if (chosen) return resolve(chosen);
  const xdg = envVariable("XDG_CACHE_HOME");
  if (xdg && isAbsolute(xdg)) return join(xdg, "safeql");
  const [name, ...folders] = process.platform === "win32"
    ? ["LOCALAPPDATA", "safeql", "Cache"]
    : process.platform === "darwin"
    ? ["HOME", "Library", "Caches", "safeql"]
    : ["HOME", ".cache", "safeql"];
  const base = envVariable(name);
  return base ? join(base, ...folders) : undefined;
}
