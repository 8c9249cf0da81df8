import { pathsOf } from "@safeql/core/internal/config";
import {
  type Engine,
  type EngineSpec,
  type FilePlace,
  SetupError,
} from "@safeql/core/internal/describe";
import { timed } from "../debug/debug_log.ts";
import type { Activity, Call, WorkerSettings } from "./protocol.ts";

/** Loads a spec's schema into the engine that suits it. */
export type OpenEngine = (
  spec: EngineSpec,
  options: { cacheSchema: boolean; onProgress(place: FilePlace): void },
) => Promise<Engine>;

type Begin = (activity: Activity, deadline?: number) => void;

/** An embedded Postgres takes some 200 MB, so a monorepo's are not all kept. */
const MAX_OPEN = 4;
/** A failure this quick costs nothing to try again. */
const QUICK_MS = 1000;

/** The worker's open engines, one for each spec. */
export class EnginePool {
  readonly #open = new Map<string, { version: string; engine: Engine }>();
  /** Calls that were queued behind a failure get it too, and do not each wait for their own. */
  readonly #failed = new Map<string, { attempt: string; error: SetupError }>();

  constructor(
    private readonly settings: WorkerSettings,
    private readonly openEngine: OpenEngine,
  ) {}

  async answer(call: Call, begin: Begin): Promise<unknown> {
    const key = JSON.stringify(call.spec);
    const seconds = this.settings.limits.describeSeconds;
    begin({ stage: "queries", seconds });
    if (call.do === "close") {
      const keys = call.spec ? [key] : [...this.#open.keys()];
      await Promise.all(keys.map((open) => this.#close(open)));
      return null;
    }
    const failed = this.#failed.get(key);
    const attempt = `${call.version} ${call.attempt}`;
    if (failed?.attempt === attempt) throw failed.error;
    const wasOpen = this.#open.get(key)?.version === call.version;
    const started = Date.now();
    try {
      const engine = await this.#engine(key, call.spec, call.version, begin);
      begin({ stage: "queries", seconds });
      if (call.do === "open") return null;
      if (call.do !== "describe") {
        return await timed("read tables", () => engine.relations());
      }
      const phase = `describe statements (${call.requests.length})`;
      return await timed(phase, () => engine.describe(call.requests));
    } catch (error) {
      // A bug in our own code leaves the engine sound, and may recur on every query.
      if (!(error instanceof TypeError)) await this.#close(key);
      if (!(error instanceof SetupError)) throw error;
      // An idle connection may have been dropped long ago, by a server that is back.
      if (wasOpen && Date.now() - started < QUICK_MS) {
        return await this.answer(call, begin);
      }
      this.#failed.set(key, { attempt, error });
      throw error;
    }
  }

  noticeOf({ spec }: Call): string | undefined {
    return this.#open.get(JSON.stringify(spec))?.engine.notice;
  }

  async #engine(
    key: string,
    spec: EngineSpec,
    version: string,
    begin: Begin,
  ): Promise<Engine> {
    let entry = this.#open.get(key);
    if (entry?.version !== version) {
      await this.#close(key);
      if (this.#open.size >= MAX_OPEN) {
        await this.#close(this.#open.keys().next().value!);
      }
      const engine = await timed("load schema", () => this.#start(spec, begin))
        .catch(failedToStart);
      entry = { version, engine };
    }
    this.#open.delete(key);
    this.#open.set(key, entry);
    return entry.engine;
  }

  #start(spec: EngineSpec, begin: Begin): Promise<Engine> {
    const { cacheSchema, limits: { migrationSeconds, migrationStepSeconds } } =
      this.settings;
    const { source } = spec;
    const end = Date.now() + migrationSeconds * 1000;
    begin({
      stage: "schema",
      seconds: migrationSeconds,
      place: pathsOf(source).map((file) => ({ file }))[0],
    });
    const onProgress = (place: FilePlace): void => {
      const stepEndsFirst = Date.now() + migrationStepSeconds * 1000 < end;
      if (stepEndsFirst) {
        begin({ stage: "schema", seconds: migrationStepSeconds, place });
      } else begin({ stage: "schema", seconds: migrationSeconds, place }, end);
    };
    return this.openEngine(spec, { cacheSchema, onProgress });
  }

  async #close(key: string): Promise<void> {
    const entry = this.#open.get(key);
    this.#open.delete(key);
    // An engine that cannot close is already gone.
    await entry?.engine.close().catch(() => {});
  }
}

/** Whatever stops an engine from starting is no query's fault, and is said once. */
function failedToStart(error: unknown): never {
  if (error instanceof SetupError) throw error;
  const { name, message } = error as Error;
  throw new SetupError(
    name === "NotCapable"
      ? message
      : `The database engine could not start: ${
        message ?? error
      }\nReinstall SafeQL, and report this as a bug if it stays.`,
  );
}
