import type { RuleName } from "@safeql/core/internal/config";
import { VERSION } from "@safeql/project/internal";
import { RULES } from "../rules/rule_table.ts";
import { createRule } from "./create_rule.ts";
import type { EslintPlugin, FlatConfig } from "./eslint_plugin.ts";
import { sqlProcessor } from "./sql_processor.ts";

export function createPlugin(): EslintPlugin {
  const names = Object.keys(RULES) as RuleName[];
  // ESLint refuses two objects under one key, so every config holds this very one.
  const plugin = {
    meta: { name: "safeql", version: VERSION },
    rules: Object.fromEntries(names.map((name) => [name, createRule(name)])),
    processors: { sql: sqlProcessor },
  } as unknown as EslintPlugin;

  const checkSql = (name: string, options: object): FlatConfig => ({
    name: `safeql/${name}`,
    plugins: { "@ts-safeql": plugin },
    rules: { "@ts-safeql/check-sql": ["error", options] },
  });
  plugin.configs = {
    recommended: recommended(plugin),
    useConfigFile: checkSql("use-config-file", { useConfigFile: true }),
    connections: (connections) => checkSql("connections", { connections }),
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
      rules: {
        "safeql/check-sql": "error",
        "safeql/format-sql": "error",
        "safeql/generated-query-freshness": "error",
        "safeql/no-sql-injection": ["error", { useConfigFile: true }],
        "safeql/query-naming": "error",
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
