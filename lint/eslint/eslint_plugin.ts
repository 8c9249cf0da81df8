// These types fit those of ESLint 9, ESLint 10 and typescript-eslint, and need none of them installed.
import type { ConnectionConfig } from "@safeql/core/internal/define_config";

/** Our plugin. */
export interface EslintPlugin {
  meta: { name: string; version: string };
  rules: Record<
    | "check-sql"
    | "format-sql"
    | "generated-query-freshness"
    | "no-sql-injection"
    | "query-naming",
    EslintRule
  >;
  processors: { sql: EslintProcessor };
  configs: {
    /** Every rule, as `safeql/…`, on scripts and `.sql` files. It reads `safeql.config.ts`. */
    recommended: FlatConfig[];
    /** `@ts-safeql/check-sql` alone, reading `safeql.config.ts`. */
    useConfigFile: FlatConfig;
    /** `@ts-safeql/check-sql` alone, with no config file. Relative paths start at the linted file's package. */
    connections: {
      (connections: ConnectionConfig | ConnectionConfig[]): FlatConfig;
      /** Any function has one. ESLint's type for a plugin asks that each config share a key with a config. */
      name: string;
    };
  };
}

/** A rule, to be called by ESLint alone. */
export interface EslintRule {
  create(context: unknown): Record<string, () => void>;
}

/** A processor, to be called by ESLint alone. */
export interface EslintProcessor {
  meta: { name: string; version: string };
  supportsAutofix: boolean;
  preprocess(text: string): string[];
  postprocess<Message extends LintMessage>(messages: Message[][]): Message[];
}

/** What our processor reads of ESLint's messages. */
export interface LintMessage {
  ruleId: string | null;
  message: string;
  fatal?: boolean;
}

/** An entry of `eslint.config.js`. */
export interface FlatConfig {
  name: string;
  files?: string[];
  ignores?: string[];
  plugins?: Record<string, Omit<EslintPlugin, "configs">>;
  processor?: string;
  languageOptions?: { parserOptions: Record<string, unknown> };
  rules?: Record<string, "error" | "warn" | ["error" | "warn", object]>;
}
