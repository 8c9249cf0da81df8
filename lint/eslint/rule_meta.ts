import type { RuleName } from "@safeql/core/internal/config";
import { RULE_DESCRIPTIONS } from "../rule_types/descriptions.ts";
import type { TSESLint } from "./eslint_types.ts";

type Meta = TSESLint.RuleMetaData<string, unknown, []>;

/** Findings come with their words. `error` and `pluginError` say that a rule could not run. */
function messages(...ids: string[]): Record<string, string> {
  return Object.fromEntries(
    [...ids, "error", "pluginError"].map((id) => [id, "{{message}}"]),
  );
}

/** sqlfu gives both of its rules these options. The pattern is a `RegExp`, or in JSON its source. */
const NAMING_OPTIONS: Meta["schema"] = [{
  type: "object",
  properties: {
    queriesDir: { type: "string", minLength: 1 },
    clientIdentifierPattern: { type: ["object", "string"] },
  },
  additionalProperties: false,
}];

/** What ESLint is told of each rule. */
export const RULE_META: Record<RuleName, Meta> = {
  "check-sql": {
    type: "problem",
    docs: { description: RULE_DESCRIPTIONS["check-sql"].short },
    fixable: "code",
    hasSuggestions: true,
    // Connections are validated as in a config file, with the same messages.
    schema: [{
      type: "object",
      properties: {
        connections: {} as never,
        useConfigFile: { type: "boolean" },
      },
      additionalProperties: false,
    }],
    messages: messages(
      "invalidQuery",
      "missingTypeAnnotations",
      "incorrectTypeAnnotations",
      "invalidTypeAnnotations",
      "typeInferenceFailed",
    ),
  },
  "format-sql": {
    type: "layout",
    docs: { description: RULE_DESCRIPTIONS["format-sql"].short },
    fixable: "code",
    schema: NAMING_OPTIONS,
    messages: messages("unformatted"),
  },
  "generated-query-freshness": {
    type: "problem",
    docs: { description: RULE_DESCRIPTIONS["generated-query-freshness"].short },
    schema: [],
    messages: messages("missingModule", "staleModule"),
  },
  "no-sql-injection": {
    type: "problem",
    docs: { description: RULE_DESCRIPTIONS["no-sql-injection"].short },
    hasSuggestions: true,
    // With this option, the config's `rules` says whether it is on.
    schema: [{
      type: "object",
      properties: { useConfigFile: { type: "boolean" } },
      additionalProperties: false,
    }],
    messages: messages("sqlInjection"),
  },
  "query-naming": {
    type: "suggestion",
    docs: { description: RULE_DESCRIPTIONS["query-naming"].short },
    schema: NAMING_OPTIONS,
    messages: messages("duplicateQuery"),
  },
};
