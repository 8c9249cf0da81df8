import { LIMITS } from "@safeql/core/internal/describe";
import { applyEdits, separateFixes } from "@safeql/core/internal/text";
import {
  decodeText,
  digest,
  type FileReport,
  readFileBytes,
  writeTextFile,
} from "@safeql/project/internal";

/** Writes a report's fixes in the file's own encoding, and counts them. A file that has changed since is left alone. */
export function applyFixes(report: FileReport): number {
  const { file, diagnostics } = report;
  const fixes = diagnostics.flatMap(({ fix }) => fix ? [fix] : []);
  if (fixes.length === 0) return 0;
  const bytes = readFileBytes(file, LIMITS.fileBytes);
  if (digest(bytes) !== report.digest) return 0;
  const { text, encoding } = decodeText(bytes, file);
  const fixed = applyEdits(text, fixes);
  if (fixed === text) return 0;
  writeTextFile(file, fixed, encoding);
  return separateFixes(fixes).length;
}
