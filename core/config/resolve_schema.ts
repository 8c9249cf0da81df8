import { DIALECTS } from "../sql/dialect.ts";
import type { SchemaSource } from "./connection.ts";
import { type MergedConnection, SOURCE_KEYS } from "./merge_connection.ts";
import type { ResolvePath } from "./read_config.ts";
import type { SchemaOptions } from "./schema_options.ts";

type Fail = (key: string[], problem: string) => never;

/** Where a connection's schema comes from. Its dialect has been settled. */
export function schemaSource(
  config: MergedConnection,
  resolvePath: ResolvePath,
  fail: Fail,
): SchemaSource {
  const {
    databaseUrl,
    migrationsDir,
    definitions,
    connectionUrl,
    databaseName,
    migrationTool,
  } = config;
  const { hasServer } = DIALECTS[config.dialect!];
  const [first, second] = SOURCE_KEYS.filter((key) => config[key]);
  if (second) {
    fail(
      [second],
      `cannot be used together with ${first}: each gives the schema. Keep one of them.`,
    );
  }
  if (!hasServer && connectionUrl) {
    fail(
      ["connectionUrl"],
      "is for Postgres: SQLite needs no server. Remove it.",
    );
  }

  if (migrationTool && !migrationsDir) {
    fail(["migrationTool"], "goes only with migrationsDir. Remove it.");
  }

  const shadow = connectionUrl
    ? { shadow: { connectionUrl, databaseName } }
    : {};
  if (migrationsDir) {
    const tool = migrationTool && { tool: migrationTool };
    const path = resolvePath(migrationsDir);
    return { kind: "migrations", path, ...tool, ...shadow };
  }
  if (definitions) {
    const paths = [definitions].flat().map(resolvePath);
    return { kind: "definitions", paths, ...shadow };
  }
  if (databaseUrl && !hasServer) {
    if (/^postgres(ql)?:/.test(databaseUrl)) {
      fail(["databaseUrl"], 'is a Postgres URL, but the dialect is "sqlite".');
    }
    return {
      kind: "file",
      path: resolvePath(
        databaseUrl.replace(/^(?:sqlite:(?:\/\/)?|file:(?!\/\/))/, ""),
      ),
    };
  }
  if (databaseUrl) return { kind: "server", url: databaseUrl };
  const custom = config.createConnection;
  if (custom && hasServer) return { kind: "plugin", cacheKey: custom.cacheKey };
  // An unset variable is a mistake only once a server is needed: a pulled schema may stand in.
  if ("databaseUrl" in config && hasServer) return { kind: "server", url: "" };
  return fail(
    [],
    "has no schema. Set migrationsDir, definitions or databaseUrl.",
  );
}

/** How a connection's schema is loaded. Its dialect has been settled. */
export function schemaOptions(
  config: MergedConnection,
  resolvePath: ResolvePath,
  fail: Fail,
): SchemaOptions {
  const { platform, setup, searchPath, placeholders, functions } = config;
  const { hasServer } = DIALECTS[config.dialect!];
  for (const key of ["platform", "searchPath"] as const) {
    if (config[key] && !hasServer) {
      fail([key], 'is for Postgres, and the dialect is "sqlite". Remove it.');
    }
  }
  if (functions && hasServer) {
    fail(
      ["functions"],
      "is for SQLite. In Postgres, create them in a setup file.",
    );
  }
  if (config.trustPrimaryKeys !== undefined && hasServer) {
    fail(
      ["trustPrimaryKeys"],
      "is for SQLite. In Postgres, a primary key is always NOT NULL. Remove it.",
    );
  }
  return {
    ...platform && { platform },
    ...setup && { setup: [setup].flat().map(resolvePath) },
    ...searchPath && {
      searchPath: Array.isArray(searchPath)
        ? searchPath
        : namesInSearchPath(searchPath),
    },
    ...placeholders && { placeholders },
    ...functions && { functions },
    ...config.trustPrimaryKeys && { trustPrimaryKeys: true },
  };
}

/** As Postgres reads the setting: a name is folded to lower case unless it is quoted. */
export function namesInSearchPath(path: string): string[] {
  return [...path.matchAll(/"((?:[^"]|"")*)"|[^\s,]+/g)].map((
    [plain, quoted],
  ) => quoted?.replaceAll('""', '"') ?? plain.toLowerCase());
}
