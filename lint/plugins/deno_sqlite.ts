/**
 * The plugin for `@db/sqlite`: `prepare`, `exec`, `run` and the `sql` tag of a `Database`.
 *
 * ```ts
 * import denoSqlite from "@safeql/lint/plugins/deno-sqlite";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [denoSqlite()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { lastName, memberName, unwrap } from "@safeql/project/internal/syntax";
import { type LibraryMatch, PREPARED } from "../strings/call_shape.ts";
import { type Library, libraryMember } from "./reading/library.ts";
import {
  SCRIPT,
  stringCalls,
  type StringLibrary,
} from "./reading/string_library.ts";

// An import map may give the module any name, so only the class's name counts.
const library: Library = {
  signature: /[#.]Database\.(sql)$/,
  origin: /:Database(?:\(\))?\.(sql)$/,
};

const RUN: LibraryMatch = { ...SCRIPT, shape: { values: "rest" } };

const strings: StringLibrary = {
  packages: ["@db/sqlite", "deno.land/x/sqlite3"],
  calls: { prepare: { shape: PREPARED["deno-sqlite"] }, exec: RUN, run: RUN },
  ownNames: /^prepare$/,
  results: /(?:prepare\(\)|Statement)\./,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "deno-sqlite",
  package: "@safeql/lint/plugins/deno-sqlite",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "deno-sqlite" },
    onCall: stringCalls(strings),
    onTarget({ node, context }) {
      const tag = unwrap(node.tag);
      if (tag.type !== "MemberExpression" || memberName(tag) !== "sql") return;
      // The usual names spare the checker.
      return /^(db|database)$/.test(lastName(tag.object) ?? "") ||
          libraryMember(library, tag, context) === "sql"
        ? {}
        : undefined;
    },
  }),
});

export default plugin;
