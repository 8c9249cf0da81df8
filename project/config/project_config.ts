import type { Connection, RuleSettings } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import type { OverrideKey } from "@safeql/core/internal/types";
import type { Plugin } from "@safeql/plugin-utils";

/** A loaded config, and so the folder that it governs. */
export interface ProjectConfig {
  dir: string;
  /** Absent when the config came from a linter's rule options. */
  configFile?: string;
  connections: ProjectConnection[];
  rules: RuleSettings;
}

export interface ProjectConnection extends Connection {
  /** The live plugins, in the order of `plugins`. */
  hooks: Plugin[];
  /** What to ask: the connection's own source or, offline, what stands in for it. */
  engine: EngineSpec;
  /** The overrides that the config itself has, which must each match something. A plugin's need not. */
  overrideKeys?: ConfigKey[];
}

export interface ConfigKey extends OverrideKey {
  /** From the config's root. */
  path: PropertyKey[];
}
