/** The config's `rules` key after validation: which rules `deno lint` and the CLI run, and how. */
export interface RuleSettings {
  "check-sql": false | RuleSetting;
  "format-sql": false | RuleSetting;
  "generated-query-freshness": false | RuleSetting;
  "no-sql-injection": false | RuleSetting;
  "query-naming": false | (RuleSetting & QueryNamingOptions);
}

/** Of a rule that is on. */
export interface RuleSetting {
  isWarning?: boolean;
}

export type RuleName = keyof RuleSettings;

export interface QueryNamingOptions {
  /** Absolute. Each connection's `queries` when left out. */
  queriesDir?: string;
  clientIdentifierPattern?: RegExp;
}

/** Whether the config sets a rule to `"warn"`. */
export function warns(rules: RuleSettings, name: RuleName): boolean {
  const setting = rules[name];
  return setting !== false && setting.isWarning === true;
}
