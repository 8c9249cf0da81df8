import {
  type DescribeRequest,
  type Description,
  type EngineSpec,
  type Foreseen,
  LIMITS,
  refuseQuery,
  type RelationDescription,
  SetupError,
} from "@safeql/core/internal/describe";
import { invisibleCharacter } from "@safeql/core/internal/sql";
import {
  DescriptionCache,
  type SchemaAnswers,
} from "../cache/description_cache.ts";
import { digest } from "../cache/digest.ts";
import { debug } from "../debug/debug_log.ts";
import { EngineWorker } from "./engine_worker.ts";
import { faultOfEngine, faultOfQuery } from "./failed_reply.ts";
import {
  fallbacksAreErrors,
  fallbacksOf,
  unlessFallbackIsError,
} from "./fallbacks.ts";
import { Foresight } from "./foresight.ts";
import type { Call, Reply, WorkerSettings } from "./protocol.ts";
import { type SchemaVersion, schemaVersion } from "./schema_version.ts";

export interface AnalyserOptions {
  /** Whether to use the project's cache on disk. Default: `true`. */
  cache?: boolean;
  /** Gets what the user should know once, and is no fault of theirs. */
  onNotice?(message: string): void;
  /** The caller reports descriptions' fallbacks. Otherwise each cause is a notice. */
  reportsFallbacks?: boolean;
  limits?: Partial<WorkerSettings["limits"]>;
}

/** What is known of one spec's schema. */
interface Schema {
  key: string;
  spec: EngineSpec;
  version: SchemaVersion;
  /** Counts the times that a failure was forgotten, so that the worker forgets it too. */
  attempt: number;
  failure?: SetupError;
  foresight?: Foresight;
}

/** Work that needs the worker, written once for blocking and asynchronous callers. */
type Steps<T> = Generator<Call[], T, Reply[]>;

const BATCH = 200;

/**
 * Describes queries: from the cache where it can, and otherwise with engines that it starts in a worker.
 * Its methods fail with a `SetupError` if an engine cannot start, and do so at once until `refresh`.
 */
export class Analyser {
  readonly #worker: EngineWorker;
  readonly #schemas = new Map<string, Schema>();
  readonly #caches = new Map<string, DescriptionCache>();
  readonly #confirmed = new WeakSet<Schema>();
  readonly #notices = new Set<string>();
  /** The schema of the last statements, unless the cache had them all. */
  #lastAsked?: Schema;

  constructor(private readonly options: AnalyserOptions = {}) {
    this.#worker = new EngineWorker({
      cacheSchema: options.cache ?? true,
      limits: { ...LIMITS, ...options.limits },
    });
  }

  describe(
    spec: EngineSpec,
    requests: DescribeRequest[],
  ): Promise<Description[]> {
    return this.#run(this.#describe(spec, requests));
  }

  describeSync(spec: EngineSpec, requests: DescribeRequest[]): Description[] {
    const steps = this.#describe(spec, requests);
    for (
      let step = steps.next();;
      step = steps.next(step.value.map((call) => this.#worker.callSync(call)))
    ) {
      if (step.done) return step.value;
    }
  }

  relations(spec: EngineSpec): Promise<RelationDescription[]> {
    return this.#run(this.#relations(spec));
  }

  /** Starts the engine, to learn whether the schema loads or to have it ready. */
  async open(spec: EngineSpec): Promise<void> {
    const schema = this.#usable(spec);
    this.#resultOf(
      schema,
      await this.#worker.call({ do: "open", ...address(schema) }),
    );
  }

  /** Starts the engine in the background, unless the cache is likely to answer for it and the caller is not `sure` of new queries. */
  warm(spec: EngineSpec, sure = false): void {
    const schema = this.#schema(spec);
    if (schema.failure || (!sure && this.#answers(schema)?.entries.size)) {
      return;
    }
    this.#worker.notify({ do: "open", ...address(schema) });
  }

  /** Has a running embedded Postgres begin on statements that `describeSync` may be asked next, unless it is busy with the last guess. */
  foresee(spec: EngineSpec, guess: () => DescribeRequest[]): void {
    const schema = this.#schema(spec);
    const isWorthIt = this.#lastAsked === schema && !schema.failure &&
      schema.version.complete && spec.dialect === "postgres" &&
      !this.#worker.isAhead;
    if (!isWorthIt) return;
    const requests = guess().filter(({ sql }) =>
      !refuseQuery(sql, spec.dialect)
    );
    if (requests.length === 0) return;
    const foresight = schema.foresight ??= new Foresight();
    const call: Call = { do: "foresee", ...address(schema), requests };
    // What fails here fails again if it is really asked, and is reported then.
    this.#worker.callAhead(call, (reply) => {
      if (!("result" in reply)) return;
      foresight.keep(requests, reply.result as (Foreseen | null)[]);
    });
  }

  /** The version of the schema that answers are given for. */
  version(spec: EngineSpec): SchemaVersion {
    return this.#schema(spec).version;
  }

  hasFailed(spec: EngineSpec): boolean {
    return this.#schema(spec).failure !== undefined;
  }

  /** Looks at the schema's files again. With `retry`, also gives an engine that failed another chance. */
  refresh(spec: EngineSpec, retry: boolean): void {
    const known = this.#schemas.get(JSON.stringify(spec));
    if (!known) return;
    const now = look(known.key, spec);
    if (now.version.id !== known.version.id || (retry && known.failure)) {
      this.#schemas.set(known.key, { ...now, attempt: known.attempt + 1 });
    }
  }

  /** Closes one engine, or all, and waits for that: a shadow database is dropped as its engine closes. */
  releaseSync(spec?: EngineSpec): void {
    if (this.#worker.started) this.#worker.callSync({ do: "close", spec });
  }

  /** Writes what was learnt to the projects' caches. */
  save(): void {
    for (const cache of this.#caches.values()) cache.save();
  }

  /** Saves, and stops the engines. */
  async close(): Promise<void> {
    // Only what holds something on a server needs more than its thread ended.
    const outside = this.#worker.started &&
      [...this.#schemas.values()].some(({ version }) => !version.complete);
    const closed = outside ? this.#worker.call({ do: "close" }) : undefined;
    this.save();
    await closed;
    this.#worker.terminate();
  }

  async #run<T>(steps: Steps<T>): Promise<T> {
    let step = steps.next();
    while (!step.done) {
      step = steps.next(
        await Promise.all(step.value.map((call) => this.#worker.call(call))),
      );
    }
    return step.value;
  }

  *#relations(spec: EngineSpec): Steps<RelationDescription[]> {
    const schema = this.#usable(spec);
    const cached = this.#answers(schema)?.get("relations");
    const [reply] = cached
      ? []
      : yield [{ do: "relations", ...address(schema) }];
    const relations = cached ??
      this.#resultOf(schema, reply) as RelationDescription[];
    if (!cached) this.#answersToKeep(schema)?.set("relations", relations);
    for (const { name, fallbacks = [] } of relations) {
      for (const cause of fallbacks) {
        const text = `The row type of ${name}: ${cause}`;
        if (fallbacksAreErrors()) throw new SetupError(`Fallback: ${text}`);
        this.#notify(text);
      }
    }
    return relations;
  }

  *#describe(
    spec: EngineSpec,
    requests: DescribeRequest[],
  ): Steps<Description[]> {
    const schema = this.#usable(spec);
    const cache = this.#answers(schema);
    const known = requests.map((request) =>
      refuseQuery(request.sql, spec.dialect) ?? cache?.get(request)
    );
    const unknown = requests.filter((_, index) => !known[index]);
    this.#lastAsked = unknown.length > 0 ? schema : undefined;
    const fresh = yield* this.#learn(schema, unknown);
    const kept = this.#answersToKeep(schema);
    fresh.forEach((description, index) => {
      if (description.kind === "query" || !description.transient) {
        kept?.set(unknown[index], description);
      }
    });
    return filledIn(known, fresh).map((description, index) => {
      const { sql } = requests[index];
      if (known[index]) debug(() => `answered without the engine: ${sql}`);
      if (description.kind === "error") {
        return { ...description, ...invisibleCharacter(sql, spec.dialect) };
      }
      for (const cause of fallbacksOf(description)) {
        debug(() => `fallback: ${cause} In: ${sql}`);
        if (!this.options.reportsFallbacks) this.#notify(cause);
      }
      return unlessFallbackIsError(description);
    });
  }

  #resultOf(schema: Schema, reply: Reply): unknown {
    if ("crash" in reply) throw new Error(reply.crash);
    if (!("result" in reply)) throw schema.failure ??= faultOfEngine(reply);
    if (reply.notice) this.#notify(reply.notice);
    return reply.result;
  }

  #notify(text: string): void {
    if (this.#notices.has(text)) return;
    this.#notices.add(text);
    this.options.onNotice?.(text);
  }

  /** What was foreseen is not asked again. */
  *#learn(schema: Schema, requests: DescribeRequest[]): Steps<Description[]> {
    const find = (request: DescribeRequest) => schema.foresight?.find(request);
    if (this.#worker.isAhead && !requests.every(find)) this.#worker.collect();
    const foreseen = requests.map(find);
    const open = requests.filter((_, index) => !foreseen[index]);
    return filledIn(foreseen, yield* this.#ask(schema, open, BATCH));
  }

  *#ask(
    schema: Schema,
    requests: DescribeRequest[],
    size: number,
  ): Steps<Description[]> {
    if (requests.length === 0) return [];
    const batches: DescribeRequest[][] = [];
    for (let at = 0; at < requests.length; at += size) {
      batches.push(requests.slice(at, at + size));
    }
    const replies = yield batches.map((requests) => ({
      do: "describe",
      ...address(schema),
      requests,
    }));
    const descriptions: Description[] = [];
    for (const [index, reply] of replies.entries()) {
      const fault = faultOfQuery(reply);
      if (!fault) {
        descriptions.push(...this.#resultOf(schema, reply) as Description[]);
      } else if (batches[index].length === 1) descriptions.push(fault);
      else descriptions.push(...yield* this.#ask(schema, batches[index], 1));
    }
    return descriptions;
  }

  #schema(spec: EngineSpec): Schema {
    const key = JSON.stringify(spec);
    if (!this.#schemas.has(key)) this.#schemas.set(key, look(key, spec));
    return this.#schemas.get(key)!;
  }

  #usable(spec: EngineSpec): Schema {
    const schema = this.#schema(spec);
    if (schema.failure) throw schema.failure;
    return schema;
  }

  #answers(
    { key, spec: { projectDir }, version }: Schema,
  ): SchemaAnswers | undefined {
    if (!version.complete) return undefined;
    let cache = this.#caches.get(projectDir);
    if (!cache) {
      cache = new DescriptionCache(
        this.options.cache === false ? undefined : projectDir,
      );
      this.#caches.set(projectDir, cache);
    }
    return cache.of(digest(key), version.id);
  }

  /** The engine reads the files later than we did. If they changed in between, its answers belong to no version. */
  #answersToKeep(schema: Schema): SchemaAnswers | undefined {
    if (schema.version.complete && !this.#confirmed.has(schema)) {
      if (look(schema.key, schema.spec).version.id === schema.version.id) {
        this.#confirmed.add(schema);
      } else schema.version = { ...schema.version, complete: false };
    }
    return this.#answers(schema);
  }
}

/** A list with its gaps filled, in order. */
function filledIn<T>(partial: (T | undefined)[], rest: T[]): T[] {
  let next = 0;
  return partial.map((item) => item ?? rest[next++]);
}

function look(key: string, spec: EngineSpec): Schema {
  try {
    return { key, spec, version: schemaVersion(spec), attempt: 0 };
  } catch (failure) {
    if (!(failure instanceof SetupError)) throw failure;
    return {
      key,
      spec,
      version: { id: failure.message, complete: false },
      attempt: 0,
      failure,
    };
  }
}

function address(
  { spec, version, attempt }: Schema,
): { spec: EngineSpec; version: string } {
  return { spec, version: `${version.id} ${attempt}` };
}
