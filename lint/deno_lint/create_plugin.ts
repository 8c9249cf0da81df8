import { resolve } from "node:path";
import process from "node:process";
import type { Project } from "@safeql/adapters/internal/project";
import type { RuleName } from "@safeql/core/internal/config";
import { SetupError } from "@safeql/core/internal/describe";
import { LinterHost } from "../host/linter_host.ts";
import type { Finding, ScriptFile } from "../rules/rule.ts";
import { RULES } from "../rules/rule_table.ts";
import { configsAround } from "./configs_around.ts";
import "./worker_packages.ts";

/** Loads the configs near the working folder, and returns our rules as `deno lint` takes them. */
export async function createPlugin(): Promise<Deno.lint.Plugin> {
  const host = new LinterHost({ offline: true });
  const names = Object.keys(RULES) as RuleName[];
  const configs = configsAround(process.cwd());
  for (const config of configs) await host.projects.preload(config);

  const projectOf = ({ path, templates }: ScriptFile): Project | undefined => {
    const project = host.projects.projectOf(path);
    if (project || configs.length > 0 || !templates.some(isSqlTag)) {
      return project;
    }
    throw new SetupError(
      "No safeql.config.ts was found in this file's folder or above it. Run `safeql init` to write one.",
    );
  };
  const rules = names.map((name): [string, Deno.lint.Rule] => [name, {
    create: (context) =>
      onScript(context, (file) => {
        for (const finding of host.lint(name, file, () => projectOf(file))) {
          report(context, finding);
        }
      }),
  }]);
  return { name: "safeql", rules: Object.fromEntries(rules) };
}

function isSqlTag({ tag }: ScriptFile["templates"][number]): boolean {
  return tag.type === "Identifier" && tag.name === "sql";
}

function onScript(
  context: Deno.lint.RuleContext,
  use: (file: ScriptFile) => void,
): Deno.lint.LintVisitor {
  const templates: Deno.lint.TaggedTemplateExpression[] = [];
  return {
    TaggedTemplateExpression: (node) => void templates.push(node),
    // ESTree, which plugins are written for, keeps these two under `value`.
    TemplateElement(node): void {
      const value = { raw: node.raw, cooked: node.cooked };
      Object.defineProperty(node, "value", { value, configurable: true });
    },
    "Program:exit": (program) =>
      use({
        kind: "script",
        path: resolve(context.filename),
        text: context.sourceCode.text,
        program,
        templates,
      } as unknown as ScriptFile),
  };
}

function report(
  context: Deno.lint.RuleContext,
  { start, end, message, fix }: Finding,
): void {
  context.report({
    range: [start, end],
    message,
    fix: fix &&
      ((fixer) => fixer.replaceTextRange([fix.start, fix.end], fix.text)),
  });
}
