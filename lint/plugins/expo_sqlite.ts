/**
 * The plugin for expo-sqlite.
 *
 * ```ts
 * import expoSqlite from "@safeql/lint/plugins/expo-sqlite";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [expoSqlite()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { memberName } from "@safeql/project/internal/syntax";
import { type LibraryMatch, PREPARED } from "../strings/call_shape.ts";
import {
  SCRIPT,
  stringCalls,
  type StringLibrary,
  whose,
} from "./reading/string_library.ts";

const ROWS: LibraryMatch = {
  shape: { values: "rest", typeArguments: "{type}" },
};

/** Each is a method with `Async` after it, and one with `Sync`. */
const METHODS: Record<string, LibraryMatch> = {
  getFirst: ROWS,
  getAll: ROWS,
  getEach: ROWS,
  run: { shape: { values: "rest" }, skipTypeAnnotations: true },
  exec: SCRIPT,
  prepare: { shape: PREPARED["expo-sqlite"] },
};

const library: StringLibrary = {
  packages: ["expo-sqlite"],
  calls: Object.fromEntries(
    Object.entries(METHODS).flatMap((
      [name, match],
    ) => [[`${name}Async`, match], [`${name}Sync`, match]]),
  ),
  ownNames: /^(?!execSync)\w+(?:Async|Sync)$/,
  results: /\.execute\w+\(\)/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "expo-sqlite",
  package: "@safeql/lint/plugins/expo-sqlite",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "expo-sqlite" },
    onTarget: ({ node: { tag }, context }): LibraryMatch | undefined =>
      memberName(tag) === "sql" && whose(library, tag, context)
        ? { isOptional: true }
        : undefined,
    onCall: stringCalls(library),
  }),
});

export default plugin;
