import process from "node:process";
import { type RuleName, warns } from "@safeql/core/internal/config";
import { asSetupError, type SetupError } from "@safeql/core/internal/describe";
import { firstStatementIn } from "@safeql/core/internal/template";
import { positionsIn, printable, type Span } from "@safeql/core/internal/text";
import {
  divertStdout,
  type Project,
  Projects,
  withPlace,
} from "@safeql/project/internal";
import {
  type Finding,
  isSetupFault,
  type LintFile,
} from "../rule_types/rule.ts";
import { RULES } from "../rules/rule_table.ts";
import { setupFinding, withPlaceInMessage } from "./place_in_message.ts";
import {
  heldBackAtMost,
  heldBackInAll,
  knownFindings,
} from "./known_findings.ts";
import type { Silencer } from "./linter_directives.ts";
import { keyOf, LintHistory } from "./lint_history.ts";

/** What only the linter knows of one rule in one file. */
export interface LintRequest {
  /** The project to run it in, if any. It may throw a `SetupError`. */
  projectOf(): Project | undefined;
  isSilenced: Silencer;
  /** Whatever is reported fails the run, so warnings are printed in its place. */
  isAlwaysError: boolean;
}

interface HostOptions {
  /** The linter has no network. */
  offline: boolean;
  /** `close` will be called when the linter's run is over. */
  isClosed: boolean;
}

/**
 * Runs our rules for a linter, whose visitors cannot wait and which may live as long as an editor:
 * it blocks on the engine, looks for changes on disk, and says once what stops it.
 */
export class LinterHost {
  readonly projects: Projects;
  readonly #history = new LintHistory();
  /** How many findings were held back when each rule last ran on each file. */
  readonly #held = new Map<string, number>();
  readonly #toldOfBaseline = new WeakSet<Project>();

  constructor(private readonly options: HostOptions) {
    this.projects = new Projects({ offline: options.offline, onNotice: tell });
  }

  /** The findings to report for one rule in one file. */
  lint(name: RuleName, file: LintFile, request: LintRequest): Finding[] {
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
      const project = request.projectOf();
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
      const { findings } = finish(answers);
      return [
        ...failures,
        ...this.#toReport(findings, name, file, project, request),
      ];
    } catch (thrown) {
      const error = asSetupError(thrown);
      sayOnce(error, placeForConfigError(file, error));
      return failures;
    } finally {
      restoreStdout();
      this.#history.end();
    }
  }

  /** For a process that is exiting. */
  close(): void {
    const held = [...this.#held.values()].reduce((sum, it) => sum + it, 0);
    if (held > 0) tell(heldBackInAll(held));
    this.projects.closeSync();
  }

  #toReport(
    findings: Finding[],
    name: RuleName,
    file: LintFile,
    project: Project,
    { isSilenced, isAlwaysError }: LintRequest,
  ): Finding[] {
    const known = knownFindings(name, file, findings, project);
    const printsWarnings = isAlwaysError && warns(project.rules, name);
    let positionOf: ReturnType<typeof positionsIn> | undefined;
    let held = 0;
    const reported = findings.flatMap((found) => {
      const finding = withPlaceInMessage(found);
      const isKeptBack = known.has(found) ||
        (printsWarnings && !isSetupFault(found));
      if (!isKeptBack || isSilenced(found.start)) return [finding];
      if (known.has(found)) held++;
      else {
        positionOf ??= positionsIn(file.text);
        const place = { file: file.path, ...positionOf(found.start) };
        const warning = `warning: ${finding.message} [${name}]`;
        tell(withPlace(warning, place, process.cwd()));
      }
      return [];
    });
    this.#held.set(keyOf(name, file), held);
    if (
      held > 0 && !this.options.isClosed && !this.#toldOfBaseline.has(project)
    ) {
      this.#toldOfBaseline.add(project);
      tell(heldBackAtMost(project));
    }
    return reported;
  }
}

function tell(text: string): void {
  console.error("%s", `safeql: ${printable(text)}`);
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
