import { realpathSync } from "node:fs";
import { memoize } from "@safeql/core/internal/text";
import { type AppliedFixes, applyFixes } from "@safeql/lint/internal";
import {
  type DenoTool,
  type FileReport,
  isReadOnly,
  ProjectScope,
} from "@safeql/project/internal";

/** A file that a command would have changed or checked, and why it did not. */
export interface LeftAlone {
  file: string;
  reason: string;
}

/** Writes fixes, except to files that are read-only or are not the project's own. */
export class FileFixer {
  readonly #reasons = new Map<string, string>();
  readonly #scopeOf = memoize((dir: string) =>
    new ProjectScope(dir, this.tool)
  );

  constructor(private readonly tool: DenoTool) {}

  get leftAlone(): LeftAlone[] {
    return [...this.#reasons].map(([file, reason]) => ({ file, reason }));
  }

  hasLeft(file: string): boolean {
    return this.#reasons.has(file);
  }

  fix(reports: FileReport[], projectDir: string): Promise<AppliedFixes> {
    const fixable = reports.filter(({ file, diagnostics }) =>
      diagnostics.some(({ fix }) => fix) && this.#mayChange(file, projectDir)
    );
    return applyFixes(fixable, projectDir);
  }

  #mayChange(file: string, projectDir: string): boolean {
    // A link may lead to what is ignored.
    const reason = this.#scopeOf(projectDir).whyOutside(file) ??
      this.#scopeOf(realpathSync(projectDir)).whyOutside(realpathSync(file)) ??
      (isReadOnly(file) ? "it is read-only" : undefined);
    if (reason) this.#reasons.set(file, `Not changed, since ${reason}.`);
    return !reason;
  }
}
