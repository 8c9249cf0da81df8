import { dirname } from "node:path";
import { debug, timed } from "@safeql/adapters/internal/debug";
import { type Analyser, schemaFiles } from "@safeql/adapters/internal/engine";
import { configFiles, type Project } from "@safeql/adapters/internal/project";
import type { RuleName } from "@safeql/core/internal/config";
import { SetupError } from "@safeql/core/internal/describe";
import { noConfig, openProject } from "../find_projects.ts";
import type { Invocation } from "../invocation.ts";
import type { Progress } from "../report/progress.ts";
import type { FileReport } from "./file_report.ts";
import { projectFiles } from "./project_files.ts";
import { projectKey } from "./project_key.ts";
import { ReportCache } from "./report_cache.ts";
import { type FileGroup, selectFiles } from "./select_files.ts";

export interface CheckResult {
  reports: FileReport[];
  /** What kept a project, or part of one, from being checked. */
  failures: Map<SetupError, string>;
}

/** Checks what a command line covers, as often as asked. Only what has changed is checked again. */
export class Checker {
  readonly #caches = new Map<string, ReportCache>();
  readonly #projects = new Map<string, Project | undefined>();
  #folders: string[] = [];

  constructor(
    private readonly invocation: Invocation,
    private readonly analyser: Analyser,
  ) {}

  /** Throws a `SetupError` if there is nothing that it could check. */
  async run(progress: Progress): Promise<CheckResult> {
    const { groups, folders } = timed(
      "find files",
      () => selectFiles(this.invocation),
    );
    this.#folders = folders;
    const [stray] = groups.find((group) => !group.configFile)?.named ?? [];
    if (!groups.some((group) => group.configFile)) throw noConfig();
    if (stray) {
      throw new SetupError(
        "No safeql.config.ts is in this file's folder or above it. Name one with --config.",
        { file: stray },
      );
    }

    const result: CheckResult = { reports: [], failures: new Map() };
    this.#projects.clear();
    for (const group of groups) {
      const { configFile } = group;
      if (!configFile) continue;
      const onFailure = (error: unknown): void => {
        if (!(error instanceof SetupError)) throw error;
        result.failures.set(error, configFile);
      };
      this.#projects.set(configFile, undefined);
      try {
        const project = await openProject(configFile, this.invocation);
        this.#projects.set(configFile, project);
        const reports = await this.#check(project, group, progress, onFailure);
        result.reports = result.reports.concat(reports);
      } catch (error) {
        onFailure(error);
      }
    }
    return result;
  }

  /** The folders that were searched, and the files elsewhere that the last run read. */
  inputs(): { folders: string[]; files: string[] } {
    const folders = [...this.#folders];
    const files = [...this.#caches.values()].map((it) => it.dependencies());
    for (const [configFile, project] of this.#projects) {
      files.push(configFiles(configFile, project));
      for (const { engine, queries } of project?.connections ?? []) {
        if (queries) folders.push(queries);
        if ("path" in engine.source) files.push([engine.source.path]);
        if (engine.source.kind === "migrations") {
          folders.push(engine.source.path);
        }
        try {
          files.push(schemaFiles(engine));
        } catch {
          // The run has reported why they cannot be listed.
        }
      }
    }
    const all = [...new Set(files.flat())];
    return { folders: [...folders, ...all.map(dirname)], files: all };
  }

  /** Starts any engine that the cache made unnecessary, so that the first edit does not wait for it. */
  warm(): void {
    for (const project of this.#projects.values()) {
      for (const { engine } of project?.connections ?? []) {
        this.analyser.warm(engine, true);
      }
    }
  }

  save(): void {
    for (const cache of this.#caches.values()) cache.save();
  }

  async #check(
    project: Project,
    group: FileGroup,
    progress: Progress,
    onFailure: (error: unknown) => void,
  ): Promise<FileReport[]> {
    const { analyser } = this;
    const engines = project.connections.map(({ engine }) => engine);
    for (const engine of engines) analyser.refresh(engine, true);
    const cache = this.#cacheOf(project);
    cache.begin(projectKey(project, analyser));

    // A broken migration is worth knowing of even when no query is asked about.
    const local = engines.filter((it) => analyser.version(it).complete);
    const loading = cache.schemasLoad
      ? []
      : local.map((engine) => analyser.open(engine));
    const loaded = Promise.allSettled(loading);

    const files = projectFiles(project, group, onFailure);
    if (group.whole) cache.keepOnly(files);
    const reports: FileReport[] = [];
    const stale = files.filter((file) => {
      const report = cache.get(file);
      if (report) reports.push(report);
      for (const { line, reason } of report?.fallbacks ?? []) {
        debug(() => `fallback: ${reason} In: ${file}:${line}`);
      }
      return !report;
    });
    debug(() =>
      `files answered from the cache: ${reports.length} of ${files.length}. --no-cache sends their statements again.`
    );
    if (stale.length > 0) {
      // An edited query is likely, and the engine takes longer to start than the rules to load.
      if (engines.length === 1 && stale.some((it) => cache.last(it)?.checked)) {
        analyser.warm(engines[0], true);
      }
      const { runRules } = await import("./run_rules.ts");
      const rules = (Object.keys(project.rules) as RuleName[])
        .filter((name) => project.rules[name]);
      await timed("check files", () =>
        runRules(stale, {
          project,
          rules,
          analyser,
          onFailure,
          onChecked(checked): void {
            cache.set(checked);
            reports.push(checked.report);
            progress.update(
              `Checked ${reports.length} of ${files.length} files`,
            );
          },
        }));
    }
    const failed = (await loaded).filter((it) => it.status === "rejected");
    for (const { reason } of failed) onFailure(reason);
    cache.schemasLoad = failed.length === 0;
    return reports;
  }

  #cacheOf({ dir }: Project): ReportCache {
    const onDisk = !this.invocation.flags["no-cache"];
    const cache = this.#caches.get(dir) ??
      new ReportCache(onDisk ? dir : undefined);
    this.#caches.set(dir, cache);
    return cache;
  }
}
