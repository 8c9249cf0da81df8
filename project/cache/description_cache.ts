import { readCacheFile, writeCacheFile } from "./cache_file.ts";
import { digest } from "./digest.ts";

const MAX_SCHEMAS = 8;
const MAX_ANSWERS = 50_000;

/** Each answer is kept as JSON text, which is smaller than its tree and is parsed only when asked for. */
type Schema<Answers> = [version: string, answers: Answers];
type Stored = [source: string, Schema<[string, string][]>][];

/** What has been said of one schema, by request. */
export interface SchemaAnswers {
  get<Answer>(request: unknown): Answer | undefined;
  set(request: unknown, answer: unknown): void;
}

/** What the engines have said about one project's queries, for the latest version of each schema. */
export class DescriptionCache {
  #schemas?: Map<string, Schema<Map<string, string>>>;
  #changed = false;

  /** Without a `projectDir` it lives in memory alone. */
  constructor(private readonly projectDir?: string) {}

  /** The answers for a schema. Those for another version of it are dropped. */
  of(source: string, version: string): SchemaAnswers {
    const schemas = this.#schemas ??= this.#read();
    const known = schemas.get(source);
    const answers = known?.[0] === version ? known[1] : new Map();
    touch(schemas, source, [version, answers], MAX_SCHEMAS);
    return {
      get(request) {
        const key = answers.size > 0 && digest(JSON.stringify(request));
        if (!answers.has(key)) return undefined;
        touch(answers, key, answers.get(key), MAX_ANSWERS);
        return JSON.parse(answers.get(key));
      },
      set: (request, answer) => {
        const key = digest(JSON.stringify(request));
        touch(answers, key, JSON.stringify(answer), MAX_ANSWERS);
        this.#changed = true;
      },
    };
  }

  save(): void {
    if (!this.projectDir || !this.#changed) return;
    const stored: Stored = [...this.#schemas!]
      .map(([source, [version, answers]]) => [source, [version, [...answers]]]);
    writeCacheFile(this.projectDir, "descriptions", stored);
    this.#changed = false;
  }

  #read(): Map<string, Schema<Map<string, string>>> {
    const { projectDir } = this;
    const stored = projectDir &&
      readCacheFile<Stored>(projectDir, "descriptions");
    return new Map(
      (stored || []).map((
        [source, [version, all]],
      ) => [source, [version, new Map(all)]]),
    );
  }
}

/** Makes an entry the newest, and drops the oldest past the limit. */
function touch<K, V>(map: Map<K, V>, key: K, value: V, limit: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > limit) map.delete(map.keys().next().value!);
}
