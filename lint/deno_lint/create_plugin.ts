import { resolve } from "node:path";
import process from "node:process";
import type { RuleName } from "@safeql/core/internal/config";
import { asSetupError } from "@safeql/core/internal/describe";
import { joinEdits } from "@safeql/core/internal/text";
import {
  configsAround,
  divertStdout,
  type Project,
} from "@safeql/project/internal";
import { denoSilencer } from "../host/linter_directives.ts";
import { LinterHost } from "../host/linter_host.ts";
import { requireConfig } from "../host/missing_config.ts";
import type { Finding, ScriptFile } from "../rule_types/rule.ts";
import { RULES } from "../rules/rule_table.ts";

/** Loads the configs near the working folder, and returns our rules as `deno lint` takes them. */
export async function createPlugin(): Promise<Deno.lint.Plugin> {
  const host = new LinterHost({ offline: true, isClosed: false });
  const names = Object.keys(RULES) as RuleName[];
  const cwd = process.cwd();
  const restoreStdout = divertStdout();
  for (const config of configsAround(cwd)) {
    // A config's fault is reported in the files that it governs.
    await host.projects.open(config).catch(asSetupError);
  }
  restoreStdout();

  const projectOf = (name: RuleName, file: ScriptFile): Project | undefined => {
    const project = host.projects.nearest(file.path);
    if (!project) requireConfig(file, cwd);
    return project?.rules[name] ? project : undefined;
  };
  const rules = names.map((name): [string, Deno.lint.Rule] => [name, {
    create: (context) =>
      onScript(context, (file) => {
        const findings = host.lint(name, file, {
          projectOf: () => projectOf(name, file),
          isSilenced: denoSilencer(file.text, context.id),
          isAlwaysError: true,
        });
        for (const finding of findings) report(context, finding);
      }),
  }]);
  return { name: "safeql", rules: Object.fromEntries(rules) };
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
  // Where fixes overlap, Deno drops single edits, and may apply the rest.
  const edit = fix && joinEdits(context.sourceCode.text, fix);
  context.report({
    range: [start, end],
    message,
    fix: edit &&
      ((fixer) => fixer.replaceTextRange([edit.start, edit.end], edit.text)),
  });
}
