import { memoize } from "@safeql/core/internal/text";
import type { CheckedFile, FileReport } from "../diagnostics/file_report.ts";
import { changedAt } from "../files/stat_of.ts";
import { readCacheFile, writeCacheFile } from "./cache_file.ts";
import { digest, digestPath } from "./digest.ts";

/** Files that decided some reports, and the digest of their contents then. Reports share them. */
type Inputs = [paths: string[], digest: string];

interface Stored {
  key: string;
  schemasLoad: boolean;
  derived: [files: string, value: string];
  inputs: Inputs[];
  entries: [report: FileReport, inputs: number[]][];
}

/** A file system stamps changes by a clock that may lag this much. */
const CLOCK_LAG_MS = 20;

/** One project's reports, each good for as long as its file and all that it rests on are unchanged. */
export class ReportCache {
  /** Whether the schemas are known to load. */
  schemasLoad = false;
  #key?: string;
  #derived: Stored["derived"] = ["", ""];
  readonly #entries = new Map<string, [FileReport, Inputs[]]>();
  #changed = false;
  #run = newRun();

  /** Without a `projectDir` it lives in memory alone. */
  constructor(private readonly projectDir?: string) {
    const stored = projectDir && readCacheFile<Stored>(projectDir, "reports");
    if (!stored) return;
    this.#key = stored.key;
    this.#derived = stored.derived;
    this.schemasLoad = stored.schemasLoad;
    for (const [report, inputs] of stored.entries) {
      const shared = inputs.map((index) => stored.inputs[index]);
      this.#entries.set(report.file, [report, shared]);
    }
  }

  /** Starts a run. `key` stands for what decides every report: the config, plugins and schemas. */
  begin(key: string): void {
    this.#run = newRun();
    if (key === this.#key) return;
    this.#key = key;
    this.#entries.clear();
    this.schemasLoad = false;
    this.#changed = true;
  }

  /** Replaces a part of the key with another name for the same thing, and keeps the reports. */
  rename(part: string, name: string): void {
    this.#key = this.#key?.replaceAll(part, name);
  }

  /** Makes every report rest on what `derive` gives. That is called only when one of `paths` has changed. */
  dependOn(paths: string[], derive: () => string): void {
    const files = digest(paths.map((it) => it + this.#run.digestOf(it)).join());
    const [before, value] = this.#derived;
    if (files === before) return;
    this.#derived = [files, derive()];
    if (this.#derived[1] !== value) this.#entries.clear();
    this.#changed = true;
  }

  /** The last report on a file, whether or not it still holds. */
  last(file: string): FileReport | undefined {
    return this.#entries.get(file)?.[0];
  }

  get(file: string): FileReport | undefined {
    const [report, inputs = []] = this.#entries.get(file) ?? [];
    const holds = report && report.digest === this.#run.digestOf(file) &&
      inputs.every(([paths, then]) => this.#run.inputsOf(paths)[1] === then);
    return holds ? report : undefined;
  }

  set({ report, dependencies }: CheckedFile): void {
    this.#changed = true;
    this.#entries.delete(report.file);
    const lists = dependencies?.filter((paths) => paths.length > 0);
    const inputs = lists?.map(this.#run.inputsOf);
    if (inputs?.every(this.#run.isSettled)) {
      this.#entries.set(report.file, [report, inputs]);
    }
  }

  /** Forgets every file but these, so that the cache is never larger than the project. */
  keepOnly(files: string[]): void {
    const kept = new Set(files);
    for (const file of this.#entries.keys()) {
      if (!kept.has(file)) this.#changed = this.#entries.delete(file);
    }
  }

  /** Every file that a report rests on. */
  dependencies(): string[] {
    const inputs = [...this.#entries.values()].flatMap(([, inputs]) => inputs);
    return [...new Set(inputs)].flatMap(([paths]) => paths);
  }

  save(): void {
    if (!this.projectDir || !this.#changed) return;
    const indexes = new Map<Inputs, number>();
    const indexOf = (inputs: Inputs): number =>
      indexes.get(inputs) ?? indexes.set(inputs, indexes.size).size - 1;
    const entries: Stored["entries"] = [...this.#entries.values()]
      .map(([report, inputs]) => [report, inputs.map(indexOf)]);
    const [key, derived, { schemasLoad }] = [this.#key!, this.#derived, this];
    const inputs = [...indexes.keys()];
    const stored: Stored = { key, schemasLoad, derived, inputs, entries };
    writeCacheFile(this.projectDir, "reports", stored);
    this.#changed = false;
  }
}

/** What the disk holds for one run of checks. Each file is read once. */
interface Run {
  digestOf(path: string): string;
  /** Equal lists give the same object. */
  inputsOf(paths: string[]): Inputs;
  /** The rules and the cache read a file at different moments. They saw the same if it is older than the run. */
  isSettled(inputs: Inputs): boolean;
}

function newRun(): Run {
  const before = Date.now() - CLOCK_LAG_MS;
  const digestOf = memoize(digestPath);
  const byNames = memoize((names: string): Inputs => {
    const paths = names.split("\0");
    return [paths, digest(paths.map(digestOf).join())];
  });
  return {
    digestOf,
    inputsOf: memoize((paths) => byNames(paths.join("\0"))),
    isSettled: memoize(([paths]) =>
      paths.every((it) => changedAt(it) < before)
    ),
  };
}
