import { join } from "node:path";
import process from "node:process";
import { npmPackages } from "../support/npm_packages.ts";

/** The Bun executable. */
export function bunPath(): string {
  return join(npmPackages("bun"), "node_modules/bun/bin/bun.exe");
}

/** A folder from which Node can require better-sqlite3, which is compiled here, quickly, and not downloaded. */
export function betterSqlite3Folder(): string {
  Object.assign(process.env, {
    npm_config_build_from_source: "true",
    CFLAGS: "-O0",
    CXXFLAGS: "-O0",
  });
  return npmPackages("better-sqlite3");
}
