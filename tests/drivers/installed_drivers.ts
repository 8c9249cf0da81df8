import { join } from "node:path";
import {
  installPackages,
  npmPackages,
  pinned,
} from "../support/npm_packages.ts";

/** The Bun executable. */
export function bunPath(): string {
  return join(npmPackages("bun"), "node_modules/bun/bin/bun.exe");
}

/** A folder from which Node can require better-sqlite3, which is compiled here, quickly, and not downloaded. */
export function betterSqlite3Folder(): string {
  return installPackages({ "better-sqlite3": pinned("better-sqlite3") }, {
    npm_config_build_from_source: "true",
    CFLAGS: "-O0",
    CXXFLAGS: "-O0",
  });
}
