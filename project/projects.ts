import { dirname } from "node:path";
import { timed } from "@safeql/adapters/internal/debug";
import { EngineWorker } from "@safeql/adapters/internal/worker";
import { readRules } from "@safeql/core/internal/config";
import {
  asSetupError,
  LIMITS,
  orSetupError,
  SetupError,
} from "@safeql/core/internal/describe";
import { digestPath } from "./cache/digest.ts";
import {
  configFiles,
  configFrom,
  loadConfig,
  loadConfigSync,
} from "./config/load_config.ts";
import type { ProjectConfig } from "./config/project_config.ts";
import { WORKER_URL } from "./engine/worker.ts";
import { nearestConfig } from "./files/find_config.ts";
import { invalidateFileCaches, untilInvalidated } from "./files/invalidate.ts";
import {
  type Changes,
  type Inputs,
  Project,
  type ProjectOptions,
} from "./project.ts";

interface Loaded {
  result: Project | SetupError;
  /** The files that the config is made from, and their digests then. */
  files: string[];
  digests: string;
}

const configOf = untilInvalidated(nearestConfig);

/** The projects that a host works on. Each config is loaded once, and again when it changes. They share one worker. */
export class Projects {
  readonly #worker: EngineWorker;
  readonly #options: ProjectOptions;
  /** By config file, or by the key that `from` was given. */
  readonly #loaded = new Map<string, Loaded>();

  constructor({ onNotice, ...options }: ProjectOptions = {}) {
    const said = new Set<string>();
    this.#options = {
      ...options,
      onNotice(text): void {
        if (!said.has(text)) onNotice?.(text);
        said.add(text);
      },
    };
    const settings = { cacheSchema: options.cache ?? true, limits: LIMITS };
    this.#worker = new EngineWorker(WORKER_URL, settings);
    invalidateFileCaches();
  }

  /** The project of a config file. Only here may the config use `await` or fetch its imports. Throws a `SetupError`. */
  async open(configFile: string): Promise<Project> {
    if (!(this.#loaded.get(configFile)?.result instanceof Project)) {
      const loading = timed("load config", () => loadConfig(configFile));
      this.#keep(configFile, await loading.catch(asSetupError), configFile);
    }
    return this.#get(configFile);
  }

  /** The project of the nearest config above a file, if there is one. Throws a `SetupError`. */
  nearest(path: string): Project | undefined {
    const file = configOf(dirname(path));
    if (!file) return undefined;
    if (!this.#loaded.has(file)) {
      this.#keep(file, orSetupError(() => loadConfigSync(file)), file);
    }
    return this.#get(file);
  }

  /** The project of a config that has no file, such as a linter's options, or of a folder that has no config. */
  from(config: object | undefined, dir: string): Project {
    const key = JSON.stringify(
      [dir, config],
      (_, it) => it instanceof RegExp || typeof it === "bigint" ? `${it}` : it,
    );
    if (!this.#loaded.has(key)) {
      this.#keep(
        key,
        config
          ? configFrom(config, dir)
          : { dir, connections: [], rules: readRules(undefined, String) },
      );
    }
    return this.#get(key);
  }

  /** Drops whatever rests on a file that has changed: a project whose config has, and otherwise only a part of it. */
  invalidate(changes: Changes): void {
    invalidateFileCaches();
    for (const [key, { result, files, digests }] of this.#loaded) {
      const project = result instanceof Project ? result : undefined;
      // The digests were taken after the config ran, and may be of a later edit.
      const isSame = !changes.changed?.some((path) => files.includes(path)) &&
        files.map(digestPath).join() === digests;
      if (isSame) project?.invalidate(changes);
      else {
        project?.save();
        this.#loaded.delete(key);
      }
    }
  }

  /** What the projects have read so far. */
  inputs(): Inputs {
    const configs = [...this.#loaded.values()].flatMap(({ files }) => files);
    const rest = this.all().map((project) => project.inputs());
    return {
      files: [...configs, ...rest.flatMap(({ files }) => files)],
      folders: [...configs.map(dirname), ...rest.flatMap((it) => it.folders)],
    };
  }

  /** Those that have loaded. */
  all(): Project[] {
    return [...this.#loaded.values()].map(({ result }) => result)
      .filter((result) => result instanceof Project);
  }

  save(): void {
    for (const project of this.all()) project.save();
  }

  /** Saves, and stops the engines and their thread. */
  async close(): Promise<void> {
    this.save();
    await this.#worker.close();
  }

  /** Saves, and gives back what is held on servers, for a process that is exiting. */
  closeSync(): void {
    this.save();
    this.#worker.releaseSync();
  }

  #keep(key: string, config: ProjectConfig | SetupError, file?: string): void {
    const isLoaded = !(config instanceof SetupError);
    const files = file ? configFiles(file, isLoaded ? config : undefined) : [];
    this.#loaded.set(key, {
      result: isLoaded
        ? new Project(config, this.#worker, this.#options)
        : config,
      files,
      digests: files.map(digestPath).join(),
    });
  }

  #get(key: string): Project {
    const { result } = this.#loaded.get(key)!;
    if (result instanceof SetupError) throw result;
    return result;
  }
}
