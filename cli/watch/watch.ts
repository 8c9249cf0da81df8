import {
  existsSync,
  type FSWatcher,
  readdirSync,
  watch as watchFolder,
} from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as delay } from "node:timers/promises";
import { SetupError } from "@safeql/core/internal/describe";
import {
  CACHE_FOLDER,
  changedAt,
  foldersUpFrom,
  isFile,
  isFolder,
  type Project,
  type ProjectConnection,
  type Projects,
  statOf,
} from "@safeql/project/internal";
import { OutputError } from "../report/output.ts";
import { printSetupError } from "../report/print_setup_error.ts";

/** A command that can run again. The projects know the rest of what it reads. */
export interface WatchedCommand {
  run(isFirst: boolean): Promise<unknown>;
  /** The folders that it has searched. */
  folders?(): string[];
  /** Those that it asks. Default: all. */
  connections?(project: Project): ProjectConnection[];
  /** Whether a change to this path can alter the result. */
  matters(path: string): boolean;
}

/** An editor's save is several events in a row. */
const SETTLE_MS = 8;
/** File times come from a clock that may be a tick behind. */
const CLOCK_TICK_MS = 10;

/** Runs a command, and again after each change, until the process is interrupted. A failed run does not end it. */
export async function watch(
  projects: Projects,
  cwd: string,
  command: WatchedCommand,
): Promise<0> {
  const watchers = new Map<string, FSWatcher>();
  let changed = new Set<string>();
  let followed = new Set([cwd]);
  let inputs = new Set<string>();
  let interrupted = false;
  let running = false;
  let wake = (): void => {};

  const onChange = (path: string): void => {
    if (path.includes(CACHE_FOLDER)) return;
    // A folder that was replaced needs a new watcher.
    watchers.get(path)?.close();
    const wasFolder = watchers.delete(path);
    const matters = wasFolder || inputs.has(path) || command.matters(path);
    if (!matters && !isFolder(path)) return;
    changed.add(path);
    wake();
  };
  /** Watches the folders that have been read. In one that is new, what changed after `since` had no watcher to see it. */
  const follow = (now: Set<string>, since?: number): void => {
    const unfollowed = [...now].filter((dir) => !followed.has(dir));
    followed = now;
    // A folder that is not there yet is awaited from the nearest that is.
    const wanted = new Set(
      [...followed].map((dir) => watchers.has(dir) ? dir : nearestPresent(dir)),
    );
    for (const [dir, watcher] of watchers) {
      if (!wanted.has(dir) && watchers.delete(dir)) watcher.close();
    }
    for (const dir of wanted) {
      if (watchers.has(dir)) continue;
      try {
        const watcher = watchEntries(dir, onChange);
        watchers.set(dir, watcher.on("error", () => onChange(dir)));
        if (since) changedSince(dir, since).forEach(onChange);
      } catch (error) {
        if (existsSync(dir)) {
          printSetupError(
            new SetupError(`Cannot watch for changes: ${error}`, { file: dir }),
            cwd,
          );
        }
      }
    }
    // A removal leaves no trace but the time of the folder that held it.
    for (const dir of since ? unfollowed : []) {
      if ((statOf(nearestPresent(dir))?.mtimeMs ?? Infinity) >= since!) {
        changed.add(dir);
      }
    }
  };
  const signals = process.platform === "win32" ? [] : ["SIGTERM"];
  for (const signal of ["SIGINT", ...signals]) {
    process.on(signal, () => {
      // Between runs there is time to close the engines; during one, the user wants out now.
      if (running) process.exit(130);
      interrupted = true;
      wake();
    });
  }

  for (
    let paths: Set<string> | undefined;
    !interrupted;
    [paths, changed] = [changed, new Set()]
  ) {
    follow(followed);
    const started = Date.now();
    running = true;
    try {
      if (paths) projects.invalidate({ changed: [...paths] });
      await command.run(!paths);
    } catch (error) {
      if (error instanceof OutputError) throw error;
      if (error instanceof SetupError) printSetupError(error, cwd);
      else console.error(error);
    }
    running = false;
    const { files, folders } = projects.inputs();
    inputs = new Set(files);
    const searched = command.folders?.() ?? [];
    follow(new Set([cwd, ...searched, ...folders]), started - CLOCK_TICK_MS);
    if (!paths) {
      // The cache may have made an engine unnecessary so far.
      for (const it of projects.all()) it.warmUp(command.connections?.(it));
      console.error("Watching for changes. Ctrl-C stops.");
    }
    if (changed.size === 0) {
      await new Promise<void>((resolve) => wake = resolve);
    }
    await delay(SETTLE_MS);
  }
  for (const watcher of watchers.values()) watcher.close();
  return 0;
}

function nearestPresent(dir: string): string {
  return foldersUpFrom(dir).find(existsSync)!;
}

/** Deno also tells a folder's watcher of changes in watched folders below it, by their bare names. */
function watchEntries(
  dir: string,
  onChange: (path: string) => void,
): FSWatcher {
  const known = new Set(readdirSync(dir));
  return watchFolder(dir, (_, name) => {
    if (!name || !existsSync(dir)) return onChange(dir);
    const path = join(dir, name);
    if (existsSync(path)) known.add(name);
    else if (!known.delete(name)) return;
    onChange(path);
  });
}

function changedSince(dir: string, time: number): string[] {
  return readdirSync(dir).map((name) => join(dir, name))
    .filter((path) => isFile(path) && changedAt(path) >= time);
}
