import { shownPath } from "@safeql/project/internal";
import type { LeftAlone } from "../run/file_fixer.ts";
import { printable } from "./terminal.ts";

/** Says on standard error which files were left alone, and why. */
export function printLeftAlone(files: LeftAlone[], cwd: string): void {
  for (const { file, reason } of files) {
    console.error("%s", printable(`${shownPath(file, cwd)}: note: ${reason}`));
  }
}
