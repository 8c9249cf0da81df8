import { nearestName } from "../text/nearest_name.ts";
import type {
  ConnectionConfig,
  FlatConfig,
  RuleConfig,
  RulesConfig,
} from "./config.ts";
import {
  connectionSchema,
  connectionsConfigSchema,
  flatConfigSchema,
} from "./config_schema.ts";
import type { RuleSetting, RuleSettings } from "./rule_settings.ts";
import { ConfigError, validate } from "./validate.ts";

/** Makes a path from the config absolute. */
export type ResolvePath = (path: string) => string;

/** A valid connection as the user wrote it, before plugins add their defaults. */
export interface ConnectionEntry {
  config: ConnectionConfig;
  /** Its key in the config, for messages. */
  path: (string | number)[];
}

/** Validates a config in either form. Throws a `ConfigError`. */
export function readConfig(
  config: unknown,
  resolvePath: ResolvePath,
): { connections: ConnectionEntry[]; rules: RuleSettings } {
  if (typeof config !== "object" || config === null || Array.isArray(config)) {
    throw new ConfigError(
      [],
      `must be an object, and the file's default export: export default ${EXAMPLE}`,
    );
  }
  const keys = Object.keys(config);
  if (
    keys.some((key) =>
      key === "connections" || nearestName(key, ["connections"])
    )
  ) {
    const { connections, rules } = validate(
      connectionsConfigSchema,
      config,
      [],
    );
    return {
      connections: readConnections(connections),
      rules: readRules(rules, resolvePath),
    };
  }
  const misplaced = keys.find((key) =>
    ["migrationsDir", "databaseUrl", "dialect"].includes(key)
  );
  if (misplaced) {
    throw new ConfigError(
      [misplaced],
      `belongs inside "connections", as in ${EXAMPLE}`,
    );
  }
  const { rules, ...flat } = validate(flatConfigSchema, config, []);
  return {
    connections: [{ config: unflatten(flat), path: [] }],
    rules: readRules(rules, resolvePath),
  };
}

const EXAMPLE =
  '{ connections: { migrationsDir: "./migrations", targets: [{ tag: "sql" }] } }';

function readConnections(connections: unknown): ConnectionEntry[] {
  const several = Array.isArray(connections);
  if (several && connections.length === 0) {
    throw new ConfigError(["connections"], `is empty. Add one: ${EXAMPLE}`);
  }
  return (several ? connections : [connections]).map((connection, index) => {
    const path = several ? ["connections", index] : ["connections"];
    return { config: validate(connectionSchema, connection, path), path };
  });
}

function unflatten(
  { db, migrations, definitions, ...rest }: FlatConfig,
): ConnectionConfig {
  if (!(definitions ?? migrations ?? db)) {
    throw new ConfigError(["connections"], `is missing. Add it: ${EXAMPLE}`);
  }
  const source = definitions
    ? { definitions }
    : migrations
    ? { migrationsDir: migrations }
    : { databaseUrl: db };
  return { ...rest, ...source, dialect: "sqlite" };
}

/** The settings that a valid `rules` key stands for. */
export function readRules(
  rules: RulesConfig | undefined,
  resolvePath: ResolvePath,
): RuleSettings {
  const naming = optionsOf(rules?.["query-naming"] ?? true);
  const pattern = naming && naming.clientIdentifierPattern;
  return {
    "check-sql": optionsOf(rules?.["check-sql"] ?? true),
    "format-sql": optionsOf(rules?.["format-sql"] ?? false),
    "generated-query-freshness": optionsOf(
      rules?.["generated-query-freshness"] ?? true,
    ),
    "no-sql-injection": optionsOf(rules?.["no-sql-injection"] ?? false),
    "query-naming": naming && {
      ...naming,
      queriesDir: naming.queriesDir && resolvePath(naming.queriesDir),
      // Without its flags g and y, which would make one match depend on the last.
      clientIdentifierPattern: typeof pattern === "string"
        ? new RegExp(pattern)
        : pattern
        ? new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""))
        : undefined,
    },
  };
}

function optionsOf<Options extends object>(
  setting: RuleConfig<Options>,
): false | (Partial<Options> & RuleSetting) {
  const [level, options] = Array.isArray(setting)
    ? setting
    : typeof setting === "object"
    ? ["error", setting]
    : [setting];
  if (level === false || level === "off") return false;
  return { ...options as Partial<Options>, isWarning: level === "warn" };
}
