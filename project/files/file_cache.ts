import type { Stats } from "node:fs";
import { orSetupError } from "@safeql/core/internal/describe";
import { readTextFile } from "./read_text_file.ts";
import { statOf } from "./stat_of.ts";

/** Two writes within one tick of the file system's clock can leave the same stamp. */
const CLOCK_TICK_MS = 2000;

export function textOfFile(path: string): string | undefined {
  const read = orSetupError(() => readTextFile(path));
  return "text" in read ? read.text : undefined;
}

/** Enough to tell later whether a file has changed, appeared or gone. */
export interface FileState {
  stamp: string;
  /** Kept while the stamp is too recent to be trusted. */
  text?: string;
}

export function stateOf(path: string): FileState {
  const stats = statOf(path);
  const isRecent = stats?.isFile() &&
    Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) < CLOCK_TICK_MS;
  return {
    stamp: stampOf(path, stats),
    text: isRecent ? textOfFile(path) : undefined,
  };
}

export function hasChanged(path: string, { stamp, text }: FileState): boolean {
  return stampOf(path) !== stamp ||
    (text !== undefined && text !== textOfFile(path));
}

export function stampOf(
  path: string,
  stats: Stats | undefined = statOf(path),
): string {
  if (!stats?.isFile()) return "";
  return `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

interface Entry<Value> {
  state: FileState;
  size: number;
  value: Value;
}

/** What was made from each file, for as long as the file is unchanged. The least recently used go first. */
export class FileCache<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  #size = 0;

  /** `capacity` is the total length of the texts whose values are kept. */
  constructor(
    readonly read: (path: string, text: string) => Value,
    readonly capacity: number = Infinity,
  ) {}

  /** `undefined` if the file cannot be read. */
  get(path: string): Value | undefined {
    let entry = this.#entries.get(path);
    this.#drop(path);
    if (!entry || hasChanged(path, entry.state)) {
      const state = stateOf(path);
      const text = state.text ?? textOfFile(path);
      if (text === undefined) return undefined;
      entry = { state, size: text.length, value: this.read(path, text) };
    }
    this.#entries.set(path, entry);
    this.#size += entry.size;
    for (const oldest of this.#entries.keys()) {
      if (this.#size <= this.capacity || oldest === path) break;
      this.#drop(oldest);
    }
    return entry.value;
  }

  #drop(path: string): void {
    this.#size -= this.#entries.get(path)?.size ?? 0;
    this.#entries.delete(path);
  }
}
