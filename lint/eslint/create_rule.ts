import { resolve } from "node:path";
import type { RuleName } from "@safeql/core/internal/config";
import { type Fix, joinEdits, positionsIn } from "@safeql/core/internal/text";
import { isComponent } from "@safeql/project/internal";
import { eslintSilencer } from "../host/linter_directives.ts";
import type { Finding, LintFile, ScriptFile } from "../rule_types/rule.ts";
import { componentFiles, languageOfScript } from "./component_files.ts";
import type { TSESLint, TSESTree } from "./eslint_types.ts";
import { processHost } from "./process_host.ts";
import { isReadyError } from "./ready_severity.ts";
import { RULE_META } from "./rule_meta.ts";
import { ruleProject } from "./rule_project.ts";
import { sqlCarriedBy } from "./sql_processor.ts";

type Options =
  & { connections?: unknown; useConfigFile?: boolean }
  & ScriptFile["options"];
type Context = TSESLint.RuleContext<string, [Options?]>;

/** The options that `check-sql` has in a file. The other rules take its connections from here. */
const checkSqlOptions = new WeakMap<TSESLint.SourceCode, Options>();

/** One of our rules, as ESLint takes it. */
export function createRule(
  name: RuleName,
): TSESLint.RuleModule<string, [Options?]> {
  return {
    meta: RULE_META[name],
    create(context): TSESLint.RuleListener {
      const { sourceCode, options: [options] } = context;
      if (name === "check-sql" && options) {
        checkSqlOptions.set(sourceCode, options);
      }
      const templates: TSESTree.TaggedTemplateExpression[] = [];
      return {
        TaggedTemplateExpression: (node) => void templates.push(node),
        "Program:exit"(): void {
          const shared = checkSqlOptions.get(sourceCode);
          // With `recommended` beside `configs.connections`, this rule is on under two ids.
          if (name === "check-sql" && shared && !options) return;
          const setUp = {
            cwd: context.cwd,
            connections: shared?.connections,
            followsConfig: name === "no-sql-injection" &&
              options?.useConfigFile,
          };
          if (name === "check-sql") setUp.connections = options?.connections;
          const host = processHost();
          for (const file of filesOf(context, templates)) {
            if (name !== "check-sql" && file.kind === "script") {
              file.options = options;
            }
            const findings = host.lint(name, file, {
              projectOf: () => ruleProject(host.projects, name, file, setUp),
              isSilenced: eslintSilencer(file.text, context.id),
              isAlwaysError: isReadyError(name),
            });
            if (findings.length > 0) report(context, file, findings);
          }
        },
      };
    },
  };
}

function filesOf(
  context: Context,
  templates: TSESTree.TaggedTemplateExpression[],
): LintFile[] {
  const { sourceCode, cwd, filename, physicalFilename } = context;
  const path = resolve(cwd, filename);
  const sql = sqlCarriedBy(sourceCode.text);
  if (sql !== undefined) return [{ kind: "sql", path, text: sql }];
  const { text, ast: program } = sourceCode;
  const file: ScriptFile = {
    kind: "script",
    path,
    text,
    program,
    templates,
    sourceCode,
  };
  if (isComponent(path)) {
    // Each rule sets its own `options`.
    return componentFiles(path, sourceCode)?.map((it) => ({ ...it })) ??
      [{ ...file, language: languageOfScript(path, text) }];
  }
  // eslint-plugin-astro hands over each `<script>` again, as a file of its own.
  return /\.astro$/i.test(physicalFilename) ? [] : [file];
}

function report(context: Context, file: LintFile, findings: Finding[]): void {
  const locate = locator(file, context.sourceCode);
  for (const { start, end, messageId, message, fix, suggestion } of findings) {
    const said = { messageId, data: { message } };
    context.report({
      ...said,
      loc: { start: locate(start), end: locate(end) },
      fix: fix && fixer(fix, file),
      suggest: suggestion && [{ ...said, fix: fixer(suggestion, file) }],
    });
  }
}

function fixer(fix: Fix, file: LintFile): TSESLint.ReportFixFunction {
  const { start, end, text } = joinEdits(file.text, fix);
  return (edit) => edit.replaceTextRange([start, end], text);
}

/** ESLint's columns count from 0 here. A `.sql` file's lines are not those of the script that carries it. */
function locator(
  { kind, text }: LintFile,
  sourceCode: TSESLint.SourceCode,
): (offset: number) => { line: number; column: number } {
  if (kind === "script") {
    return (offset) =>
      sourceCode.getLocFromIndex(Math.min(offset, text.length));
  }
  const positionOf = positionsIn(text);
  return (offset) => {
    const { line, column } = positionOf(offset);
    return { line, column: column - 1 };
  };
}
