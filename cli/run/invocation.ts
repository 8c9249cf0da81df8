/** A parsed command line. */
export interface Invocation {
  /** What follows the command and is not a flag: paths, or the SQL to describe. */
  operands: string[];
  flags: Flags;
  cwd: string;
}

/** Every command's flags; `command_table.ts` says which command takes which. */
export interface Flags {
  "check"?: boolean;
  "config"?: string;
  "connection"?: string;
  "env-file"?: string;
  "fix"?: boolean;
  "format"?: string;
  "max-unchecked"?: string;
  "max-warnings"?: string;
  "no-baseline"?: boolean;
  "no-cache"?: boolean;
  "offline"?: boolean;
  "quiet"?: boolean;
  "update-baseline"?: boolean;
  "verbose"?: boolean;
  "watch"?: boolean;
}

/** 0 when all is well, 1 for findings, 2 when the command could not run. */
export type ExitCode = 0 | 1 | 2;

/** Follows a run of `check` or `generate`. */
export interface RunListener {
  onProgress?(text: string): void;
  /** Gets the folders that were searched for scripts. */
  onFolders?(folders: string[]): void;
}
