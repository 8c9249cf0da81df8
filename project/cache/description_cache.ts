import type {
  DescribeRequest,
  Description,
  RelationDescription,
} from "@safeql/core/internal/describe";
import { readCacheFile, writeCacheFile } from "./cache_file.ts";
import { digest } from "./digest.ts";

const MAX_SCHEMAS = 8;
const MAX_DESCRIPTIONS = 50_000;

/** Each answer is kept as JSON text, which is smaller than its tree and is parsed only when asked for. */
type Stored = [source: string, version: string, answers: [string, string][]][];

/** What the engines have said about one project's queries, for the latest version of each schema. */
export class DescriptionCache {
  #schemas?: Map<string, SchemaAnswers>;

  /** Without a `projectDir` it lives in memory alone. */
  constructor(private readonly projectDir?: string) {}

  /** The answers for a schema. Those for another version of it are dropped. */
  of(source: string, version: string): SchemaAnswers {
    const known = (this.#schemas ??= this.#read()).get(source);
    const answers = known?.version === version
      ? known
      : new SchemaAnswers(version, new Map());
    touch(this.#schemas, source, answers, MAX_SCHEMAS);
    return answers;
  }

  save(): void {
    const schemas = [...this.#schemas ?? []];
    if (!this.projectDir || !schemas.some(([, answers]) => answers.changed)) {
      return;
    }
    const stored: Stored = schemas.map((
      [source, { version, entries }],
    ) => [source, version, [...entries]]);
    writeCacheFile(this.projectDir, "descriptions", stored);
    for (const [, answers] of schemas) answers.changed = false;
  }

  #read(): Map<string, SchemaAnswers> {
    const stored = this.projectDir &&
      readCacheFile<Stored>(this.projectDir, "descriptions");
    return new Map((stored || []).map((
      [source, version, answers],
    ) => [source, new SchemaAnswers(version, new Map(answers))]));
  }
}

export class SchemaAnswers {
  changed = false;

  constructor(
    readonly version: string,
    readonly entries: Map<string, string>,
  ) {}

  get(request: DescribeRequest): Description | undefined;
  get(request: "relations"): RelationDescription[] | undefined;
  get(request: DescribeRequest | "relations"): unknown {
    if (this.entries.size === 0) return undefined;
    const key = digest(JSON.stringify(request));
    const answer = this.entries.get(key);
    if (answer === undefined) return undefined;
    touch(this.entries, key, answer, MAX_DESCRIPTIONS);
    return JSON.parse(answer);
  }

  set(
    request: DescribeRequest | "relations",
    answer: Description | RelationDescription[],
  ): void {
    touch(
      this.entries,
      digest(JSON.stringify(request)),
      JSON.stringify(answer),
      MAX_DESCRIPTIONS,
    );
    this.changed = true;
  }
}

/** Makes an entry the newest, and drops the oldest past the limit. */
function touch<T>(
  map: Map<string, T>,
  key: string,
  value: T,
  limit: number,
): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > limit) map.delete(map.keys().next().value!);
}
