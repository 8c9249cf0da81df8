import { dirname } from "node:path";
import { digestPath } from "@safeql/adapters/internal/cache";
import {
  configFiles,
  loadProject,
  loadProjectSync,
  nearestConfig,
  type Project,
} from "@safeql/adapters/internal/project";
import { SetupError } from "@safeql/core/internal/describe";

interface Loaded {
  result: Project | SetupError;
  files: string[];
  stamp: string;
}

/** The projects that a linter's files belong to. Each config is loaded once, and again when it changes. */
export class ProjectStore {
  readonly #configs = new Map<string, string | undefined>();
  readonly #loaded = new Map<string, Loaded>();

  /** Loads a config before the visitors run, since only then may it use `await` or fetch its imports. */
  async preload(configFile: string): Promise<void> {
    this.#keep(configFile, await loadProject(configFile).catch(asSetupError));
  }

  /** The project of the nearest config above a file, if there is one. Throws a `SetupError`. */
  projectOf(path: string): Project | undefined {
    const dir = dirname(path);
    if (!this.#configs.has(dir)) this.#configs.set(dir, nearestConfig(dir));
    const configFile = this.#configs.get(dir);
    if (!configFile) return undefined;
    const result = this.#loaded.get(configFile)?.result ??
      this.#keep(configFile, loadNow(configFile));
    if (result instanceof SetupError) throw result;
    return result;
  }

  /** Forgets what has changed on disk. */
  refresh(): void {
    this.#configs.clear();
    for (const [configFile, { files, stamp }] of this.#loaded) {
      if (stampOf(files) !== stamp) this.#loaded.delete(configFile);
    }
  }

  #keep(configFile: string, result: Loaded["result"]): Loaded["result"] {
    const project = result instanceof SetupError ? undefined : result;
    const files = configFiles(configFile, project);
    this.#loaded.set(configFile, { result, files, stamp: stampOf(files) });
    return result;
  }
}

function loadNow(configFile: string): Project | SetupError {
  try {
    return loadProjectSync(configFile);
  } catch (error) {
    return asSetupError(error);
  }
}

function asSetupError(error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  throw error;
}

function stampOf(files: string[]): string {
  return files.map(digestPath).join();
}
