import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { timed } from "@safeql/adapters/internal/debug";
import { type Analyser, schemaFiles } from "@safeql/adapters/internal/engine";
import { configFiles, type Project } from "@safeql/adapters/internal/project";
import {
  queryConnections,
  queryFileConnection,
} from "@safeql/adapters/internal/queries";
import { noticeEdits } from "@safeql/adapters/internal/typescript";
import { SetupError } from "@safeql/core/internal/describe";
import { findConfigs, openProject } from "../find_projects.ts";
import type { Invocation } from "../invocation.ts";
import type { Progress } from "../report/progress.ts";
import type { FolderReport, QueryFolder } from "./query_folder.ts";

export interface GenerateResult {
  reports: FolderReport[];
  /** Each kept a config or a folder from being generated. */
  failures: SetupError[];
}

/** Generates for every config that a command covers, once or again and again. */
export class Generator {
  /** By config file. One that failed to load has no project. */
  readonly #projects = new Map<string, Project | undefined>();
  #folders: QueryFolder[] = [];
  /** Whether the last run got through everything, so that the next need only look at what changed. */
  #complete = false;

  constructor(
    private readonly invocation: Invocation,
    private readonly analyser: Analyser,
  ) {}

  /** `changed` holds the paths that have changed since the last run. */
  async run(
    progress: Progress,
    changed?: Set<string>,
  ): Promise<GenerateResult> {
    const result: GenerateResult = { reports: [], failures: [] };
    const onFailure = (error: unknown): void => {
      if (!(error instanceof SetupError)) throw error;
      result.failures.push(error);
    };
    const onlyQueries = this.#complete && changed !== undefined &&
      [...changed].every((path) => this.#isQueryFile(path));
    this.#complete = false;
    if (!onlyQueries) await this.#load(onFailure);
    for (const folder of this.#folders) {
      await timed("generate modules", () =>
        folder.update({
          dryRun: this.invocation.flags.check === true,
          changed: onlyQueries ? changed : undefined,
          onProgress: (done, total) =>
            progress.update(`Generated ${done} of ${total} modules`),
        })).then((report) => result.reports.push(report), onFailure);
    }
    this.#complete = result.failures.length === 0;
    return result;
  }

  /** Starts any engine that the cache made unnecessary, so that the first edit does not wait for it. */
  warm(): void {
    for (const { connection } of this.#folders) {
      // A failure is kept, and reported by the run that meets it.
      this.analyser.open(connection.engine).catch(() => {});
    }
  }

  /** The folders that the last run looked into, and the files that it read besides queries. */
  inputs(): { folders: string[]; files: string[] } {
    const files = [...this.#projects].flatMap(([configFile, project]) =>
      configFiles(configFile, project)
    );
    const folders: string[] = [];
    const manifests: string[] = [];
    for (const { connection: { engine }, ...folder } of this.#folders) {
      folders.push(...folder.folders);
      manifests.push(...folder.conventions.files);
      if ("path" in engine.source) files.push(engine.source.path);
      if (engine.source.kind === "migrations") folders.push(engine.source.path);
      try {
        files.push(...schemaFiles(engine));
      } catch {
        // The run has reported why they cannot be listed.
      }
    }
    const present = [...files, ...manifests.filter((it) => existsSync(it))];
    return {
      folders: [...new Set([...folders, ...present.map(dirname)])],
      files: [...files, ...manifests],
    };
  }

  #isQueryFile(path: string): boolean {
    return [...this.#projects.values()].some((project) =>
      project && queryFileConnection(path, project)
    );
  }

  async #load(onFailure: (error: unknown) => void): Promise<void> {
    const { invocation } = this;
    const configs = findConfigs(invocation);
    noticeEdits();
    this.#projects.clear();
    this.#folders = [];
    for (const configFile of configs) {
      this.#projects.set(configFile, undefined);
      try {
        const project = await openProject(configFile, invocation);
        this.#projects.set(configFile, project);
        await this.#addFolders(project);
      } catch (error) {
        onFailure(error);
      }
    }
    const loaded = [...this.#projects.values()].every(Boolean);
    if (loaded && this.#folders.length === 0) {
      throw new SetupError(
        'There is nothing to generate: the config names no folder of queries. Add queries: "./sql" to a connection.',
        { file: configs[0] },
      );
    }
  }

  async #addFolders(project: Project): Promise<void> {
    const { analyser } = this;
    for (const connection of queryConnections(project)) {
      const { engine, queries } = connection;
      if (this.#folders.some((it) => it.connection.queries === queries)) {
        throw new SetupError(
          "Two connections have the same folder of queries, and would overwrite each other's modules. Give each its own.",
          { file: project.configFile! },
        );
      }
      analyser.refresh(engine, true);
      // The engine starts on another thread while the generator loads on this one.
      analyser.warm(engine);
      const { QueryFolder } = await import("./query_folder.ts");
      this.#folders.push(new QueryFolder(connection, project, analyser));
    }
  }
}
