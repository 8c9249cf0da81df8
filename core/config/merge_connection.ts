import type { Plugin } from "@safeql/plugin-utils";
import { SetupError } from "../errors/setup_error.ts";
import type { ConnectionConfig } from "./config.ts";
import { connectionSchema } from "./config_schema.ts";
import { DRIVER_DIALECTS } from "./connection.ts";
import { ConfigError, validate } from "./validate.ts";

/** A connection's config, with what its plugins add. */
export interface MergedConnection extends ConnectionConfig {
  /** That of the last plugin that has one. It is used only if nothing else gives the schema. */
  createConnection?: Plugin["createConnection"];
}

/** The three ways to give a schema are one setting, so any of them replaces the others. */
export const SOURCE_KEYS = [
  "databaseUrl",
  "migrationsDir",
  "definitions",
] as const;

/**
 * Merges plugins' `connectionDefaults` under a connection: a later plugin beats an earlier one, and the
 * connection beats all. Objects merge key by key, and arrays are replaced. Throws if a default is invalid.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { mergeConnection } from "@safeql/core";
 *
 * const money = { name: "money", connectionDefaults: { overrides: { types: { numeric: "Big", date: "Day" } } } };
 * const { overrides } = mergeConnection({ overrides: { types: { date: "string" } } }, [money]);
 * assert.deepEqual(overrides, { types: { numeric: "Big", date: "string" } });
 * ```
 */
export function mergeConnection(
  config: ConnectionConfig,
  plugins: readonly Plugin[],
): MergedConnection {
  const layers = plugins.map((plugin) => defaultsOf(plugin, config));
  const merged = [...layers, config].reduce((lower, upper) => {
    const kept = { ...lower };
    if (SOURCE_KEYS.some((key) => upper[key] !== undefined)) {
      SOURCE_KEYS.forEach((key) => delete kept[key]);
    }
    return merge(kept, upper) as ConnectionConfig;
  });
  const { createConnection } =
    plugins.findLast((plugin) => plugin.createConnection) ?? {};
  return { ...merged, ...createConnection && { createConnection } };
}

function defaultsOf(
  { name, connectionDefaults }: Plugin,
  { dialect }: ConnectionConfig,
): ConnectionConfig {
  try {
    const { driver, ...defaults } = validate(
      connectionSchema,
      connectionDefaults ?? {},
      ["connectionDefaults"],
    );
    // A library that speaks both dialects names its Postgres driver, which a SQLite user cannot mean.
    const fits = driver && (!dialect || DRIVER_DIALECTS[driver] === dialect);
    return fits ? { ...defaults, driver } : defaults;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new SetupError(
      `Plugin ${name} is invalid: ${error.message}`,
      undefined,
      name,
    );
  }
}

/** Objects merge key by key; anything else, an array too, replaces. */
function merge(lower: unknown, upper: unknown): unknown {
  if (!isRecord(lower) || !isRecord(upper)) {
    return upper === undefined ? lower : upper;
  }
  const merged = new Map(Object.entries(lower));
  for (const [key, value] of Object.entries(upper)) {
    merged.set(key, merge(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
