import { Analyser } from "@safeql/adapters/internal/engine";
import {
  offlineProject,
  type Project,
} from "@safeql/adapters/internal/project";
import { noticeEdits } from "@safeql/adapters/internal/typescript";
import type { RuleName } from "@safeql/core/internal/config";
import {
  type Description,
  type EngineSpec,
  SetupError,
} from "@safeql/core/internal/describe";
import type { Span } from "@safeql/core/internal/text";
import type { Finding, LintFile, Question } from "../rules/rule.ts";
import { RULES } from "../rules/rule_table.ts";
import { ProjectStore } from "./project_store.ts";
import { setupFinding, withPlaceInMessage } from "./place_in_message.ts";
import { ReadAhead } from "./read_ahead.ts";
import { Visits } from "./visits.ts";

/**
 * Runs our rules for a linter, whose visitors cannot wait and which may live as long as an editor:
 * it blocks on the engine, follows changes on disk, and says once what stops it.
 */
export class LinterHost {
  readonly projects: ProjectStore = new ProjectStore();
  readonly #analyser = new Analyser({
    onNotice: (text) => console.error(`safeql: ${text}`),
  });
  readonly #visits = new Visits();
  readonly #readAhead = new ReadAhead();
  /** The engines asked so far. Those of connections without `watchMode` keep their first schema. */
  readonly #engines = new Map<string, { spec: EngineSpec; watch: boolean }>();
  #offlineProjects = new WeakMap<Project, Project>();

  /** `offline` is for a linter that has no network. */
  constructor(private readonly options: { offline: boolean }) {}

  /**
   * One rule's findings in one file. `projectOf` gives the file's project, if it has one,
   * and may throw a `SetupError`. By default that is the nearest config's.
   */
  lint(
    name: RuleName,
    file: LintFile,
    projectOf: () => Project | undefined = () =>
      this.projects.projectOf(file.path),
  ): Finding[] {
    const visit = this.#visits.begin(name, file);
    if (visit.refresh) {
      this.#visits.timeRefresh(() => this.#refresh(visit.retry));
    }
    try {
      const project = this.#reachable(projectOf());
      if (!project?.rules[name]) return [];
      const { run, concerns } = RULES[name];
      if (file.kind === "script" && !concerns(file.path, file.text, project)) {
        return [];
      }
      const { questions, finish } = run(file, project);
      const failures: Finding[] = [];
      const answers = this.#answer(questions, project, (error, at) => {
        failures.push(...this.#once(error, name, file, at));
      });
      if (questions.length > 0 && file.kind === "script") {
        const guess = () => this.#readAhead.after(file.path);
        this.#analyser.foresee(questions[0].engine, guess);
      }
      return [...failures, ...finish(answers).findings.map(withPlaceInMessage)];
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      const at = placeForConfigError(file, error);
      return at ? this.#once(error, name, file, at) : [];
    } finally {
      this.#visits.end();
    }
  }

  /** Keeps what was learnt for the next run, where the linter may write. */
  save(): void {
    this.#analyser.save();
  }

  /** Gives back what is held on servers. Call it as the process exits. */
  release(): void {
    for (const { spec } of this.#engines.values()) {
      if (isOnServer(spec)) this.#analyser.releaseSync(spec);
    }
  }

  #refresh(retry: boolean): void {
    noticeEdits();
    this.projects.refresh();
    this.#offlineProjects = new WeakMap();
    for (const { spec, watch } of this.#engines.values()) {
      if (watch || this.#analyser.hasFailed(spec)) {
        this.#analyser.refresh(spec, retry);
      }
    }
  }

  #reachable(project: Project | undefined): Project | undefined {
    if (!project || !this.options.offline) return project;
    if (!this.#offlineProjects.has(project)) {
      this.#offlineProjects.set(project, offlineProject(project));
    }
    return this.#offlineProjects.get(project);
  }

  #answer(
    questions: Question[],
    project: Project,
    onFailure: (error: SetupError, at: Span) => void,
  ): (Description | undefined)[] {
    const answers = new Map<Question, Description>();
    for (const spec of new Set(questions.map(({ engine }) => engine))) {
      const own = questions.filter(({ engine }) => engine === spec);
      const { watchMode = true, keepAlive = true } =
        project.connections.find(({ engine }) => engine === spec) ?? {};
      this.#engines.set(JSON.stringify(spec), { spec, watch: watchMode });
      const started = performance.now();
      try {
        this.#analyser.describeSync(spec, own.map(({ request }) => request))
          .forEach((description, at) => answers.set(own[at], description));
        if (!keepAlive && isOnServer(spec)) this.#analyser.releaseSync(spec);
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        this.#visits.failedAfter(performance.now() - started);
        onFailure(error, own[0].at);
      }
    }
    return questions.map((question) => answers.get(question));
  }

  #once(
    error: SetupError,
    name: RuleName,
    file: LintFile,
    at: Span,
  ): Finding[] {
    const finding = setupFinding(error, at);
    return this.#visits.maySay(finding.message, name, file) ? [finding] : [];
  }
}

function isOnServer({ source }: EngineSpec): boolean {
  return source.kind === "server" || source.kind === "plugin" ||
    ("shadow" in source && source.shadow !== undefined);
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
  return file.kind === "sql" || file.path === place?.file
    ? { start: 0, end: Math.min(1, file.text.length) }
    : undefined;
}
