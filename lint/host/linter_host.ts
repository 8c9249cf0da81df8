import type { RuleName } from "@safeql/core/internal/config";
import { asSetupError, type SetupError } from "@safeql/core/internal/describe";
import { firstStatementIn } from "@safeql/core/internal/template";
import type { Span } from "@safeql/core/internal/text";
import { divertStdout, type Project, Projects } from "@safeql/project/internal";
import type { Finding, LintFile } from "../rule_types/rule.ts";
import { RULES } from "../rules/rule_table.ts";
import { setupFinding, withPlaceInMessage } from "./place_in_message.ts";
import { LintHistory } from "./lint_history.ts";

/**
 * Runs our rules for a linter, whose visitors cannot wait and which may live as long as an editor:
 * it blocks on the engine, looks for changes on disk, and says once what stops it.
 */
export class LinterHost {
  readonly projects: Projects;
  readonly #history = new LintHistory();

  /** `offline` is for a linter that has no network. */
  constructor({ offline }: { offline: boolean }) {
    const onNotice = (text: string): void => console.error(`safeql: ${text}`);
    this.projects = new Projects({ offline, onNotice });
  }

  /** One rule's findings in one file. `projectOf` gives the project to run it in, if any, and may throw a `SetupError`. */
  lint(
    name: RuleName,
    file: LintFile,
    projectOf: () => Project | undefined,
  ): Finding[] {
    const { invalidate, retry } = this.#history.begin(name, file);
    if (invalidate) {
      this.#history.timeInvalidation(() => this.projects.invalidate({ retry }));
    }
    const failures: Finding[] = [];
    const sayOnce = (error: SetupError, at?: Span): void => {
      const finding = at && setupFinding(error, at);
      if (finding && this.#history.maySay(finding.message, name, file)) {
        failures.push(finding);
      }
    };
    const restoreStdout = divertStdout();
    try {
      const project = projectOf();
      const { run, concerns } = RULES[name];
      if (!project || (file.kind === "script" && !concerns(file, project))) {
        return [];
      }
      const { questions, finish } = run(file, project);
      const started = performance.now();
      const answers = project.describeSync(questions, (error, { at }) => {
        this.#history.failedAfter(performance.now() - started);
        sayOnce(error, at);
      });
      return [...failures, ...finish(answers).findings.map(withPlaceInMessage)];
    } catch (thrown) {
      const error = asSetupError(thrown);
      sayOnce(error, placeForConfigError(file, error));
      return failures;
    } finally {
      restoreStdout();
      this.#history.end();
    }
  }
}

/** Without a config the targets are unknown, so its fault is shown wherever there may be SQL. */
function placeForConfigError(
  file: LintFile,
  { place }: SetupError,
): Span | undefined {
  if (file.kind === "script" && file.templates.length > 0) {
    const [start, end] = file.templates[0].tag.range;
    return { start, end };
  }
  const start = file.kind === "script"
    ? firstStatementIn(file.text)
    : undefined;
  if (start !== undefined) return { start, end: start + 1 };
  return file.kind === "sql" || file.path === place?.file
    ? { start: 0, end: Math.min(1, file.text.length) }
    : undefined;
}
