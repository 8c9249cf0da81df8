import type { RuleName } from "@safeql/core/internal/config";
import {
  fileKey,
  type Fingerprint,
  fingerprint,
  readTextFile,
} from "@safeql/project/internal";
import { type Finding, isSetupFault } from "./rule.ts";

/** What a baseline knows a finding by. One that says that something could not be checked has none. */
export function fingerprintOf(
  rule: RuleName,
  finding: Finding,
  { path, text }: { path: string; text: string },
  projectDir: string,
): Fingerprint | undefined {
  const { messageId, query = "", subjects = [], elsewhere } = finding;
  if (isSetupFault(finding)) return undefined;
  const marked = (): string =>
    elsewhere
      ? readTextFile(elsewhere.file).text.slice(elsewhere.start, elsewhere.end)
      : text.slice(finding.start, finding.end);
  return fingerprint(
    fileKey(path, projectDir),
    `${rule}/${messageId}`,
    query,
    subjects.length > 0 ? subjects : [marked()],
  );
}
