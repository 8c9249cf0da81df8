import type { RuleName } from "@safeql/core/internal/config";
import { VERSION } from "@safeql/project/internal";
import { RULES } from "../rules/rule_table.ts";
import { createRule } from "./create_rule.ts";
import type { EslintPlugin, FlatConfig } from "./eslint_plugin.ts";
import { readySeverity } from "./ready_severity.ts";
import { sqlProcessor } from "./sql_processor.ts";

const NAMES = Object.keys(RULES) as RuleName[];

export function createPlugin(): EslintPlugin {
  // ESLint refuses two objects under one key, so every config holds this very one.
  const plugin = {
    meta: { name: "safeql", version: VERSION },
    rules: Object.fromEntries(NAMES.map((name) => [name, createRule(name)])),
    processors: { sql: sqlProcessor },
  } as unknown as EslintPlugin;

  const plugins = { "@ts-safeql": plugin };
  plugin.configs = {
    recommended: recommended(plugin),
    useConfigFile: {
      name: "safeql/use-config-file",
      plugins,
      get rules(): FlatConfig["rules"] {
        const severity = readySeverity("check-sql");
        return { "@ts-safeql/check-sql": [severity, { useConfigFile: true }] };
      },
    },
    connections: (connections) => ({
      name: "safeql/connections",
      plugins,
      rules: { "@ts-safeql/check-sql": ["error", { connections }] },
    }),
  };
  return plugin;
}

function recommended(plugin: EslintPlugin): FlatConfig[] {
  // A fault in a generated module is reported in its query file, where it can be fixed.
  const ignores = ["**/.generated/**"];
  return [
    { name: "safeql/plugin", plugins: { safeql: plugin } },
    { name: "safeql/typescript", files: ["**/*.{ts,tsx,mts,cts}"], ignores },
    {
      name: "safeql/rules",
      ignores,
      get rules(): FlatConfig["rules"] {
        return Object.fromEntries(NAMES.map((name) => [
          `safeql/${name}`,
          name === "no-sql-injection"
            ? [readySeverity(name), { useConfigFile: true }]
            : readySeverity(name),
        ]));
      },
    },
    {
      name: "safeql/sql-files",
      files: ["**/*.sql"],
      processor: "safeql/sql",
      // No tsconfig includes these files, and typescript-eslint fails on a file that none does.
      languageOptions: {
        parserOptions: { project: false, projectService: false },
      },
    },
  ];
}
