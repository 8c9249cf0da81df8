import { debug } from "@safeql/adapters/internal/debug";
import type {
  EngineAddress,
  EngineWorker,
  Reply,
} from "@safeql/adapters/internal/worker";
import {
  type DescribeRequest,
  type Description,
  type EngineSpec,
  refuseQuery,
  type RelationDescription,
  SetupError,
} from "@safeql/core/internal/describe";
import { invisibleCharacter } from "@safeql/core/internal/sql";
import type { Span } from "@safeql/core/internal/text";
import type {
  DescriptionCache,
  SchemaAnswers,
} from "../cache/description_cache.ts";
import { digest } from "../cache/digest.ts";
import {
  type SchemaVersion,
  schemaVersion,
  settledVersion,
} from "../schema/schema_version.ts";
import { placed } from "../config/load_config.ts";
import type { ConfigKey } from "../config/project_config.ts";
import { faultOfEngine, faultOfQuery } from "./failed_reply.ts";
import {
  fallbacksAreErrors,
  fallbacksOf,
  unlessFallbackIsError,
} from "./fallbacks.ts";
import { findUnmatchedOverride } from "./require_overrides.ts";
import { runSteps, runStepsSync, type Steps } from "./steps.ts";

export interface Question {
  engine: EngineSpec;
  request: DescribeRequest;
  /** Where the query is, for what is said of it as a whole, such as that the engine could not start. */
  at: Span;
}

/** One for each question: `undefined` where the engine could not start. */
export type Answers = (Description | undefined)[];

/** Gets why an engine could not start, and the first question that it left unanswered. */
export type OnFailure = (error: SetupError, question: Question) => void;

export interface DescriberOptions {
  /** Gets what the user should know, and is no fault of theirs. */
  onNotice?(message: string): void;
  /** The caller reports descriptions' fallbacks. Otherwise each cause is a notice. */
  reportsFallbacks?: boolean;
}

/** What is known of one spec's schema. */
interface Schema {
  key: string;
  spec: EngineSpec;
  version: SchemaVersion;
  /** What the worker knows it by: the first `version.id`, which a run of programs may replace. */
  opened: string;
  failure?: SetupError;
  /** New each time that a failure is forgotten, so that the worker forgets it too. */
  attempt: number;
  /** Its files were seen unchanged after the engine had read them. */
  confirmed?: true;
  /** It has all that the overrides name. */
  fitsOverrides?: true;
}

/** What a describer needs of its project. */
export interface DescriberOwner {
  /** Gets a provisional version's id, and that which a run of programs has given it. */
  onSettled?(from: string, to: string): void;
  /** The overrides of the connections that have this schema. */
  overrideKeys?(spec: EngineSpec): ConfigKey[];
  configFile?: string;
}

const BATCH = 200;

let attempts = 0;

/**
 * Describes one project's queries: from the cache where it can, and otherwise with engines in the worker.
 * An engine that could not start fails at once until `invalidate`.
 */
export class Describer {
  readonly #schemas = new Map<string, Schema>();

  constructor(
    private readonly worker: EngineWorker,
    private readonly cache: DescriptionCache,
    private readonly options: DescriberOptions,
    private readonly owner: DescriberOwner = {},
  ) {}

  /** Without `onFailure`, an engine's `SetupError` is thrown. */
  describe(questions: Question[], onFailure?: OnFailure): Promise<Answers> {
    return runSteps(this.#answer(questions, onFailure), this.worker);
  }

  describeSync(questions: Question[], onFailure?: OnFailure): Answers {
    return runStepsSync(this.#answer(questions, onFailure), this.worker);
  }

  async relations(spec: EngineSpec): Promise<RelationDescription[]> {
    await runSteps(this.#requireOverrides(spec), this.worker);
    const relations = await runSteps(this.#relations(spec), this.worker);
    for (const { name, fallbacks = [] } of relations) {
      for (const cause of fallbacks) {
        const text = `The row type of ${name}: ${cause}`;
        if (fallbacksAreErrors()) throw new SetupError(`Fallback: ${text}`);
        this.options.onNotice?.(text);
      }
    }
    return relations;
  }

  /** Starts the engine, to learn whether the schema loads. */
  async open(spec: EngineSpec): Promise<void> {
    await runSteps(this.#call("open", this.#usable(spec)), this.worker);
    await runSteps(this.#requireOverrides(spec), this.worker);
  }

  /** Starts the engine in the background. */
  warmUp(spec: EngineSpec): void {
    const schema = this.#schema(spec);
    if (!schema.failure) this.worker.notify({ do: "open", ...address(schema) });
  }

  /** Passes on a notice about its answers. */
  tell(notice: string): void {
    this.options.onNotice?.(notice);
  }

  /** The version of the schema that answers are given for. */
  version(spec: EngineSpec): SchemaVersion {
    return this.#schema(spec).version;
  }

  /** Looks at the schema's files again. With `retry`, also gives an engine that failed another chance. With `keep`, a schema that has loaded stays. */
  invalidate(spec: EngineSpec, retry: boolean, keep = false): void {
    const known = this.#schemas.get(JSON.stringify(spec));
    if (!known || (keep && !known.failure)) return;
    const now = look(spec);
    if (now.version.id !== known.version.id || (retry && known.failure)) {
      this.#schemas.set(now.key, now);
    }
  }

  *#call(action: "open" | "relations", schema: Schema): Steps<unknown> {
    const [reply] = yield [{ do: action, ...address(schema) }];
    return this.#resultOf(schema, reply);
  }

  *#relations(spec: EngineSpec): Steps<RelationDescription[]> {
    const schema = this.#usable(spec);
    const known = this.#answers(schema)?.get("relations");
    const relations = known ?? (yield* this.#call("relations", schema));
    if (!known) this.#answersToKeep(schema)?.set("relations", relations);
    return relations as RelationDescription[];
  }

  *#requireOverrides(spec: EngineSpec): Steps<void> {
    const schema = this.#usable(spec);
    if (schema.fitsOverrides) return;
    const { overrideKeys, configFile } = this.owner;
    const error = yield* findUnmatchedOverride(
      overrideKeys?.(spec) ?? [],
      spec.dialect,
      {
        describe: (requests) => this.#describe(spec, requests),
        relations: () => this.#relations(spec),
      },
    );
    if (error) {
      throw schema.failure ??= configFile ? placed(error, configFile) : error;
    }
    schema.fitsOverrides = true;
  }

  *#answer(questions: Question[], onFailure?: OnFailure): Steps<Answers> {
    const answers = new Map<Question, Description>();
    for (const spec of new Set(questions.map(({ engine }) => engine))) {
      const own = questions.filter(({ engine }) => engine === spec);
      try {
        yield* this.#requireOverrides(spec);
        (yield* this.#describe(spec, own.map(({ request }) => request)))
          .forEach((description, at) => answers.set(own[at], description));
      } catch (error) {
        if (!onFailure || !(error instanceof SetupError)) throw error;
        onFailure(error, own[0]);
      }
    }
    return questions.map((question) => answers.get(question));
  }

  *#describe(
    spec: EngineSpec,
    requests: DescribeRequest[],
  ): Steps<Description[]> {
    const schema = this.#usable(spec);
    const cache = this.#answers(schema);
    const known = requests.map((request) =>
      refuseQuery(request.sql, spec.dialect) ?? cache?.get<Description>(request)
    );
    const unknown = requests.filter((_, index) => !known[index]);
    const fresh = yield* this.#ask(schema, unknown, BATCH);
    const kept = this.#answersToKeep(schema);
    let next = 0;
    return requests.map((request, index) => {
      const { sql } = request;
      const description = known[index] ?? fresh[next++];
      if (known[index]) debug(() => `answered without the engine: ${sql}`);
      else if (description.kind === "query" || !description.transient) {
        kept?.set(request, description);
      }
      if (description.kind === "error") {
        return { ...description, ...invisibleCharacter(sql, spec.dialect) };
      }
      for (const cause of fallbacksOf(description)) {
        debug(() => `fallback: ${cause} In: ${sql}`);
        if (!this.options.reportsFallbacks) this.options.onNotice?.(cause);
      }
      return unlessFallbackIsError(description);
    });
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

  #resultOf(schema: Schema, reply: Reply): unknown {
    if ("crash" in reply) throw new Error(reply.crash);
    if (schema.version.isProvisional) {
      schema.version = settledVersion(schema.spec, schema.version);
      this.owner.onSettled?.(schema.opened, schema.version.id);
    }
    if (!("result" in reply)) throw schema.failure ??= faultOfEngine(reply);
    if (reply.notice) this.options.onNotice?.(reply.notice);
    return reply.result;
  }

  #schema(spec: EngineSpec): Schema {
    const key = JSON.stringify(spec);
    if (!this.#schemas.has(key)) this.#schemas.set(key, look(spec));
    return this.#schemas.get(key)!;
  }

  #usable(spec: EngineSpec): Schema {
    const schema = this.#schema(spec);
    if (schema.failure) throw schema.failure;
    return schema;
  }

  #answers({ key, version }: Schema): SchemaAnswers | undefined {
    return version.complete
      ? this.cache.of(digest(key), version.id)
      : undefined;
  }

  /** The engine reads the files later than we did. If they changed in between, its answers belong to no version. */
  #answersToKeep(schema: Schema): SchemaAnswers | undefined {
    if (schema.version.complete && !schema.confirmed) {
      if (schemaVersion(schema.spec).id === schema.version.id) {
        schema.confirmed = true;
      } else schema.version = { ...schema.version, complete: false };
    }
    return this.#answers(schema);
  }
}

function look(spec: EngineSpec): Schema {
  const version = schemaVersion(spec);
  const { failure } = version;
  return {
    key: JSON.stringify(spec),
    spec,
    version,
    opened: version.id,
    failure,
    attempt: ++attempts,
  };
}

function address({ spec, opened, attempt }: Schema): EngineAddress {
  return { spec, version: opened, attempt };
}
