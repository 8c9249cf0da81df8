import type { RuleName } from "@safeql/core/internal/config";
import { STATEMENT_OPENING } from "@safeql/core/internal/template";
import type { Project } from "@safeql/project/internal";
import { mayHoldQueries } from "../inline/find_queries.ts";
import type { Rule, ScriptFile } from "../rule_types/rule.ts";
import { namingOptions } from "../sql_text/naming_options.ts";
import { queryFolders } from "../sql_text/query_index.ts";
import { checkQueryFile } from "./check_query_file.ts";
import { checkSql } from "./check_sql.ts";
import { formatSql } from "./format_sql.ts";
import { generatedQueryFreshness } from "./generated_query_freshness.ts";
import { noSqlInjection, RAW_HELPER } from "./no_sql_injection.ts";
import { queryNaming } from "./query_naming.ts";

export interface RuleEntry {
  run: Rule;
  /** False only if a script's path and text show that the rule has nothing to say, so that it need not be parsed. */
  concerns(
    file: Pick<ScriptFile, "path" | "text" | "options">,
    project: Project,
  ): boolean;
}

/** Every rule, for every host. */
export const RULES: Record<RuleName, RuleEntry> = {
  "check-sql": {
    run: (file, project) =>
      (file.kind === "sql" ? checkQueryFile : checkSql)(file, project),
    concerns: ({ text }, project) =>
      mayHoldQueries(text, project) || text.search(STATEMENT_OPENING) >= 0,
  },
  "format-sql": {
    run: formatSql,
    concerns: ({ text }) => text.includes("`"),
  },
  "generated-query-freshness": {
    run: generatedQueryFreshness,
    concerns: ({ path }) => /[\\/]\.generated[\\/]/.test(path),
  },
  "no-sql-injection": {
    run: noSqlInjection,
    concerns: ({ text }, project) =>
      mayHoldQueries(text, project) || text.search(RAW_HELPER) >= 0,
  },
  "query-naming": {
    run: queryNaming,
    concerns: (file, project) =>
      queryFolders(namingOptions(file, project), project).length > 0 &&
      /\b(select|insert|update|delete|values|merge|replace|create|alter|drop|truncate|call|pragma)\b/i
        .test(file.text),
  },
};
