import type { Projects } from "@safeql/project/internal";
import { watch } from "./watch.ts";

/** A command that can run again. The projects know the rest of what it reads. */
export interface WatchedCommand {
  run(isFirst: boolean): Promise<unknown>;
  folders?(): string[];
  /** Whether a change to this path can alter the result. */
  matters(path: string): boolean;
}

/** Runs a command, and again after each change, until the process is interrupted. */
export function watchProjects(
  projects: Projects,
  cwd: string,
  command: WatchedCommand,
): Promise<0> {
  let files = new Set<string>();
  let folders = new Set([cwd]);
  return watch({
    async run(changed): Promise<void> {
      try {
        if (changed) projects.invalidate({ changed: [...changed] });
        await command.run(!changed);
      } finally {
        const inputs = projects.inputs();
        files = new Set(inputs.files);
        folders = new Set([
          cwd,
          ...command.folders?.() ?? [],
          ...inputs.folders,
        ]);
        if (!changed) {
          // The cache may have made an engine unnecessary so far.
          for (const project of projects.all()) project.warmUp();
          console.error("Watching for changes. Ctrl-C stops.");
        }
      }
    },
    folders: () => folders,
    matters: (path) => files.has(path) || command.matters(path),
  }, cwd);
}
