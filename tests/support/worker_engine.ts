import {
  EngineWorker,
  type WorkerSettings,
} from "@safeql/adapters/internal/worker";
import {
  type Description,
  type EngineSpec,
  LIMITS,
} from "@safeql/core/internal/describe";
import type { Question } from "@safeql/project/internal";
import { DescriptionCache } from "../../project/cache/description_cache.ts";
import { Describer } from "../../project/engine/describer.ts";
import { WORKER_URL } from "../../project/engine/worker.ts";

/** One engine in a worker of its own, with no cache on disk, for `await using`. */
export class WorkerEngine {
  readonly #worker: EngineWorker;
  readonly #describer: Describer;
  readonly #spec: EngineSpec;

  constructor(
    spec: EngineSpec,
    limits: Partial<WorkerSettings["limits"]> = {},
  ) {
    // Only plain data can go to the worker.
    this.#spec = JSON.parse(JSON.stringify(spec));
    this.#worker = new EngineWorker(WORKER_URL, {
      cacheSchema: false,
      limits: { ...LIMITS, ...limits },
    });
    this.#describer = new Describer(this.#worker, new DescriptionCache(), {});
  }

  async describe(...statements: string[]): Promise<Description[]> {
    return await this.#describer.describe(
      this.#questions(statements),
    ) as Description[];
  }

  describeSync(...statements: string[]): Description[] {
    return this.#describer.describeSync(
      this.#questions(statements),
    ) as Description[];
  }

  open(): Promise<void> {
    return this.#describer.open(this.#spec);
  }

  invalidate(retry = false): void {
    this.#describer.invalidate(this.#spec, retry);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#worker.close();
  }

  #questions(statements: string[]): Question[] {
    return statements.map((sql) => ({
      engine: this.#spec,
      request: { sql, parameters: [] },
      at: { start: 0, end: sql.length },
    }));
  }
}
