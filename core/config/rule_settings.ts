/** The config's `rules` key after validation: which rules `deno lint` and the CLI run, and how. */
export interface RuleSettings {
  "check-sql": false | Record<never, never>;
  "format-sql": false | Record<never, never>;
  "generated-query-freshness": false | Record<never, never>;
  "no-sql-injection": false | Record<never, never>;
  "query-naming": false | QueryNamingOptions;
}

export type RuleName = keyof RuleSettings;

export interface QueryNamingOptions {
  /** Absolute. Each connection's `queries` when left out. */
  queriesDir?: string;
  clientIdentifierPattern?: RegExp;
}
