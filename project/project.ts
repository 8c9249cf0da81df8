import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { EngineWorker } from "@safeql/adapters/internal/worker";
import { pathsOf, type RuleSettings } from "@safeql/core/internal/config";
import {
  asSetupError,
  isOnServer,
  type SetupError,
} from "@safeql/core/internal/describe";
import { DescriptionCache } from "./cache/description_cache.ts";
import { ReportCache } from "./cache/report_cache.ts";
import { reportKey } from "./cache/report_key.ts";
import type {
  ProjectConfig,
  ProjectConnection,
} from "./config/project_config.ts";
import {
  type Answers,
  Describer,
  type DescriberOptions,
  type OnFailure,
  type Question,
} from "./engine/describer.ts";
import { fallbacksAreErrors } from "./engine/fallbacks.ts";
import type {
  FolderReport,
  ModuleWriter,
  UpdateOptions,
} from "./generate/module_writer.ts";
import { offlineEngine } from "./pull/offline_engine.ts";
import { globFolders } from "./schema/expand_globs.ts";
import { QueryFolder } from "./queries/query_folder.ts";
import {
  type QueryConnection,
  queryConnections,
  queryFileConnection,
} from "./queries/query_paths.ts";

export interface ProjectOptions extends DescriberOptions {
  /** Whether to use the caches on disk. Default: `true`. */
  cache?: boolean;
  /** Use no network: pulled schemas stand in for servers. */
  offline?: boolean;
}

/** What a host knows of changes on disk. */
export interface Changes {
  /** The paths, if it was told them. A linter is not, and then connections without `watchMode` keep their schema. */
  changed?: string[];
  /** Whether an engine that could not start gets another chance. Default: `true`. */
  retry?: boolean;
}

/** What a watcher must follow. */
export interface Inputs {
  /** Some may not exist. */
  files: string[];
  folders: string[];
}

/**
 * One config, and all that follows from it: its schemas and their engines, its query files and its caches.
 * Every host works through this. It lasts until the config changes, when `Projects` replaces it.
 */
export class Project implements ProjectConfig {
  readonly dir: string;
  readonly configFile?: string;
  readonly rules: RuleSettings;
  connections: ProjectConnection[];
  readonly #descriptions: DescriptionCache;
  readonly #describer: Describer;
  readonly #folders = new Map<string, QueryFolder>();
  readonly #writers = new Map<string, ModuleWriter>();
  #reports?: ReportCache;

  constructor(
    private readonly config: ProjectConfig,
    private readonly worker: EngineWorker,
    private readonly options: ProjectOptions,
  ) {
    this.dir = config.dir;
    this.configFile = config.configFile;
    this.rules = config.rules;
    this.connections = this.#reachable();
    this.#descriptions = new DescriptionCache(this.#cacheDir);
    this.#describer = new Describer(
      worker,
      this.#descriptions,
      options,
      {
        onSettled: (from, to) => this.#reports?.rename(from, to),
        overrideKeys: (spec) =>
          this.connections
            .filter(({ engine }) =>
              JSON.stringify(engine) === JSON.stringify(spec)
            )
            .flatMap(({ overrideKeys = [] }) => overrideKeys),
        configFile: config.configFile,
      },
    );
  }

  /** Without `onFailure`, an engine's `SetupError` is thrown. */
  describe(questions: Question[], onFailure?: OnFailure): Promise<Answers> {
    return this.#describer.describe(questions, onFailure);
  }

  /** As `describe`, for a linter, whose visitors cannot wait. */
  describeSync(questions: Question[], onFailure?: OnFailure): Answers {
    const answers = this.#describer.describeSync(questions, onFailure);
    for (const { engine, keepAlive } of this.connections) {
      const wasUsed = questions.some((question) => question.engine === engine);
      if (wasUsed && !keepAlive && isOnServer(engine.source)) {
        this.worker.releaseSync(engine);
      }
    }
    return answers;
  }

  /** Whether the project's files settle what an engine says, so that it can be cached. A live database's do not. */
  isCacheable({ engine }: Pick<Question, "engine">): boolean {
    return this.#describer.version(engine).complete;
  }

  /** The files that a schema is read from. */
  schemaFiles({ engine }: Pick<Question, "engine">): string[] {
    return this.#describer.version(engine).files;
  }

  /** Loads the schemas that need no server, and gives what went wrong. */
  async loadSchemas(): Promise<SetupError[]> {
    const failures = await Promise.all(
      this.connections.filter((it) => this.isCacheable(it))
        .map(({ engine }) => this.#describer.open(engine).catch(asSetupError)),
    );
    return failures.filter((failure) => failure !== undefined);
  }

  /** Starts engines in the background, so that the next query does not wait for them. */
  warmUp(connections: ProjectConnection[] = this.connections): void {
    for (const { engine } of connections) this.#describer.warmUp(engine);
  }

  queryFolder(connection: QueryConnection): QueryFolder {
    const known = this.#folders.get(connection.queries);
    if (known) return known;
    // The connection may be one that the config lacks, for a folder that only a rule's option names.
    const connections = [...this.connections, connection];
    const folder = new QueryFolder(connection, { ...this.config, connections });
    this.#folders.set(connection.queries, folder);
    return folder;
  }

  /** Brings a connection's generated modules up to date. Throws a `SetupError` if its engine cannot start. */
  async generate(
    connection: QueryConnection,
    options: UpdateOptions,
  ): Promise<FolderReport> {
    const { ModuleWriter } = await import("./generate/module_writer.ts");
    const writer = this.#writers.get(connection.queries) ??
      new ModuleWriter(this.queryFolder(connection), this.#describer);
    this.#writers.set(connection.queries, writer);
    return writer.update(options);
  }

  /** Begins a run of checks, and gives the reports that may still hold. */
  reports(): ReportCache {
    const schemas = this.connections.map(({ engine }) =>
      this.#describer.version(engine).id
    );
    const config = { ...this.config, connections: this.connections };
    this.#reports ??= new ReportCache(this.#cacheDir);
    this.#reports.begin(
      [reportKey(config, [fallbacksAreErrors()]), ...schemas].join(),
    );
    // A name clash is the one way in which a query file's report rests on the others.
    const folders = queryConnections(this).map((it) => this.queryFolder(it));
    this.#reports.dependOn(
      folders.flatMap((folder) => folder.list().files),
      () =>
        folders.flatMap((folder) => [...folder.read().names])
          .filter(([, files]) => files.length > 1).join("\n"),
    );
    return this.#reports;
  }

  /** Drops what rests on files that have changed. See `Projects.invalidate`. */
  invalidate({ changed, retry = true }: Changes): void {
    const connections = this.#reachable();
    const sources = (all: ProjectConnection[]): string =>
      JSON.stringify(all.map(({ engine }) => engine));
    if (sources(connections) !== sources(this.connections)) {
      this.connections = connections;
      this.#folders.clear();
      this.#writers.clear();
    }
    for (const { engine, watchMode } of this.connections) {
      this.#describer.invalidate(engine, retry, !changed && !watchMode);
    }
    const onlyQueries = changed?.every((it) => queryFileConnection(it, this));
    for (const folder of this.#folders.values()) {
      folder.invalidate(onlyQueries ? changed : undefined);
    }
    if (!onlyQueries) this.#writers.clear();
  }

  /** What the work so far has read, besides the config and the scripts that were checked. */
  inputs(): Inputs {
    const files = this.#reports?.dependencies() ?? [];
    const folders: string[] = [];
    for (const { engine, queries } of this.connections) {
      if (queries) folders.push(queries);
      files.push(...pathsOf(engine.source));
      if (engine.source.kind === "definitions") {
        folders.push(...engine.source.paths.flatMap(globFolders));
      }
      if (engine.source.kind === "migrations") folders.push(engine.source.path);
      files.push(...this.#describer.version(engine).files);
    }
    for (const it of this.#folders.values()) folders.push(...it.list().folders);
    const manifests = [...this.#writers.values()]
      .flatMap(({ conventions }) => conventions.files);
    // Manifests are looked for up to the root, which is too far to watch.
    const present = [...files, ...manifests.filter(existsSync)];
    return {
      files: [...files, ...manifests],
      folders: [...folders, ...present.map(dirname)],
    };
  }

  /** Writes what was learnt to the caches on disk. */
  save(): void {
    this.#descriptions.save();
    this.#reports?.save();
  }

  get #cacheDir(): string | undefined {
    return this.options.cache === false ? undefined : this.dir;
  }

  /** Offline, what stands in for a server depends on what has been pulled. */
  #reachable(): ProjectConnection[] {
    const { config } = this;
    return config.connections.map((it) =>
      this.options.offline ? { ...it, engine: offlineEngine(it, config) } : it
    );
  }
}
