import type { EngineSpec, FilePlace } from "@safeql/core/internal/describe";
import { readCacheFile, writeCacheFile } from "../cache/cache_file.ts";
import { digest, digestPath } from "../cache/digest.ts";

/** What running a folder of programs came to. */
export interface RunResult {
  statements: { text: string; place: Required<FilePlace> }[];
  notices: string[];
}

/** The last run of a spec's programs, as the project's cache has it. */
export interface RunRecord {
  /** Each path that it rests on, and its digest when it was read. */
  inputs: [path: string, digest: string][];
  /** The digest of its result. Absent if it failed. */
  outcome?: string;
  /** Absent too if it may hold a password. */
  result?: RunResult;
}

/** A set of paths that remembers what was at each when it was added. */
export class ReadPaths extends Set<string> {
  readonly digests: Map<string, string> = new Map();

  override add(path: string): this {
    if (!this.has(path)) this.digests.set(path, digestPath(path));
    return super.add(path);
  }
}

/** The last run, and whether a new one would read the same. `files` are those that it would start from. */
export function readRunRecord(
  spec: EngineSpec,
  files: string[],
): RunRecord & { isFresh: boolean } {
  const record = readCacheFile<RunRecord>(spec.projectDir, nameOf(spec)) ??
    { inputs: [] };
  const known = new Map(record.inputs);
  const isFresh = files.every((file) => known.has(file)) &&
    record.inputs.every(([path, then]) => digestPath(path) === then);
  return { ...record, isFresh };
}

export function writeRunRecord(spec: EngineSpec, record: RunRecord): void {
  writeCacheFile(spec.projectDir, nameOf(spec), record);
}

/** The run is the same with a server or without, so `deno lint` finds that of `safeql check`. */
function nameOf(spec: EngineSpec): string {
  const source = { ...spec.source, shadow: undefined };
  return `programs-${digest(JSON.stringify({ ...spec, source }))}`;
}
