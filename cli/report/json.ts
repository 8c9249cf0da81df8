import type { Finding } from "@safeql/core/internal/text";
import { type Diagnostic, shownPath } from "@safeql/project/internal";

/** The public form of diagnostics. */
export function findingsOf(diagnostics: Diagnostic[], cwd: string): Finding[] {
  return diagnostics.map(({ fix: _f, remedy: _r, fingerprint: _p, ...it }) => ({
    ...it,
    file: shownPath(it.file, cwd),
  }));
}

export function json(diagnostics: Diagnostic[], cwd: string): string {
  return `${JSON.stringify(findingsOf(diagnostics, cwd), null, 2)}\n`;
}
