import type { RuleName } from "@safeql/core/internal/config";

/** What each rule is for, in a line and in full. */
export const RULE_DESCRIPTIONS: Record<
  RuleName,
  { short: string; full: string }
> = {
  "check-sql": {
    short: "Check SQL and its types against the schema",
    full:
      "Reports SQL that the database would refuse, values of the wrong type, and type annotations that are missing or do not match the query's rows.",
  },
  "format-sql": {
    short: "Format inline SQL and .sql files",
    full: "Reports SQL that `safeql format` would change.",
  },
  "generated-query-freshness": {
    short: "Keep generated modules up to date with their SQL",
    full:
      "Reports a query file whose generated module is missing or stale. Run `safeql generate`.",
  },
  "no-sql-injection": {
    short: "Keep run-time text out of SQL strings",
    full:
      "Reports text that only the running code knows, where it is put into SQL. Pass it as a parameter, or choose it from fixed texts.",
  },
  "query-naming": {
    short: "Import a query that a .sql file already holds",
    full:
      "Reports an inline query that a query file already holds. Import the generated function instead.",
  },
};
