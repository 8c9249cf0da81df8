import type { Plugin } from "@safeql/plugin-utils";
import { DIALECTS } from "../sql/dialect.ts";
import {
  type Connection,
  DRIVER_DIALECTS,
  type SchemaSource,
  type TypeOptions,
} from "./connection.ts";
import type { ConnectionEntry, ResolvePath } from "./read_config.ts";
import {
  mergeConnection,
  type MergedConnection,
  SOURCE_KEYS,
} from "./merge_connection.ts";
import { ConfigError } from "./validate.ts";

/** Merges the plugins' defaults under the user's connection, and settles everything left out. */
export function resolveConnection(
  entry: ConnectionEntry,
  plugins: Plugin[],
  resolvePath: ResolvePath,
): Connection {
  const config = mergeConnection(entry.config, plugins);
  const fail = (key: string[], problem: string): never => {
    throw new ConfigError([...entry.path, ...key], problem);
  };
  const { driver, generate = {}, inferLiterals = ["string"] } = config;
  const dialect = config.dialect ??
    (driver ? DRIVER_DIALECTS[driver] : "postgres");
  if (driver && DRIVER_DIALECTS[driver] !== dialect) {
    fail(
      ["driver"],
      `is "${driver}", which is not a ${dialect} driver. Change it or the dialect.`,
    );
  }
  if (generate.sync && DIALECTS[dialect].hasServer) {
    fail(
      ["generate", "sync"],
      "is for SQLite: Postgres drivers are asynchronous. Remove it.",
    );
  }
  return {
    dialect,
    source: schemaSource({ ...config, dialect }, resolvePath, fail),
    watchMode: config.watchMode ?? true,
    keepAlive: config.keepAlive ?? true,
    targets: config.targets ?? [],
    ...config.include && { include: [config.include].flat() },
    ...config.exclude && { exclude: [config.exclude].flat() },
    types: {
      dialect,
      driver,
      ...config.driverOptions && { driverOptions: config.driverOptions },
      overrides: {
        types: withAbsoluteModules(config.overrides?.types, resolvePath),
        columns: withAbsoluteModules(config.overrides?.columns, resolvePath),
      },
      nullAsUndefined: config.nullAsUndefined ?? false,
      nullAsOptional: config.nullAsOptional ?? false,
      inferLiterals: inferLiterals === true
        ? EVERY_LITERAL
        : inferLiterals || [],
    },
    enforceType: config.enforceType ?? "fix",
    annotations: config.annotations ?? "exact",
    plugins: entry.config.plugins ?? [],
    queries: config.queries && resolvePath(config.queries),
    generate: {
      validator: generate.validator === "none"
        ? undefined
        : generate.validator ?? undefined,
      prettyErrors: generate.prettyErrors ?? true,
      sync: generate.sync ?? false,
      casing: generate.casing ?? "preserve",
      importExtension: generate.importExtension,
      clientModule: generate.clientModule,
    },
  };
}

const EVERY_LITERAL: TypeOptions["inferLiterals"] = [
  "string",
  "number",
  "boolean",
];

function schemaSource(
  config: MergedConnection,
  resolvePath: ResolvePath,
  fail: (key: string[], problem: string) => never,
): SchemaSource {
  const {
    databaseUrl,
    migrationsDir,
    definitions,
    connectionUrl,
    databaseName,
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

  const path = migrationsDir ?? definitions;
  if (path) {
    const shadow = connectionUrl
      ? { shadow: { connectionUrl, databaseName } }
      : {};
    return {
      kind: migrationsDir ? "migrations" : "definitions",
      path: resolvePath(path),
      ...shadow,
    };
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

function withAbsoluteModules<Override extends string | { from?: string }>(
  overrides: Record<string, Override> | undefined,
  resolvePath: ResolvePath,
): Record<string, Override> {
  return Object.fromEntries(
    Object.entries(overrides ?? {}).map(([name, override]) => {
      const relative = typeof override === "object" &&
        override.from?.startsWith(".");
      return [
        name,
        relative
          ? { ...override, from: resolvePath(override.from!) }
          : override,
      ];
    }),
  );
}
