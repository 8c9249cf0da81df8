import type { Plugin } from "@safeql/plugin-utils";
import { DIALECTS } from "../sql/dialect.ts";
import {
  type Connection,
  DRIVER_DIALECTS,
  type TypeOptions,
} from "./connection.ts";
import type { ConnectionEntry, ResolvePath } from "./read_config.ts";
import { mergeConnection } from "./merge_connection.ts";
import { schemaOptions, schemaSource } from "./resolve_schema.ts";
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
    schemaOptions: schemaOptions({ ...config, dialect }, resolvePath, fail),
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
      ...config.values === "coercible" && { values: config.values },
    },
    enforceType: config.enforceType ?? "fix",
    annotations: config.annotations ?? "exact",
    ...config.requireTypeAnnotations !== undefined &&
      { requireTypeAnnotations: config.requireTypeAnnotations },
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
