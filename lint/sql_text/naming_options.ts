import { resolve } from "node:path";
import {
  type QueryNamingOptions,
  readRules,
} from "@safeql/core/internal/config";
import { SetupError } from "@safeql/core/internal/describe";
import type { Project } from "@safeql/project/internal";
import type { ScriptFile } from "../rule_types/rule.ts";

/** The options of `query-naming` in a file: the linter's, over those in the config's `rules` key. */
export function namingOptions(
  { options }: Pick<ScriptFile, "options">,
  { dir, rules }: Project,
): QueryNamingOptions {
  const inConfig: QueryNamingOptions = rules["query-naming"] || {};
  if (!options) return inConfig;
  try {
    const own: QueryNamingOptions = readRules(
      { "query-naming": options },
      (path) => resolve(dir, path),
    )["query-naming"] || {};
    return {
      queriesDir: own.queriesDir ?? inConfig.queriesDir,
      clientIdentifierPattern: own.clientIdentifierPattern ??
        inConfig.clientIdentifierPattern,
    };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new SetupError(
      "clientIdentifierPattern is not a regular expression. Write one such as /^(client|db)$/.",
    );
  }
}
