import type { RuleName } from "@safeql/core/internal/config";
import {
  type Fingerprint,
  fingerprint,
  readTextFile,
} from "@safeql/project/internal";
import type { Finding } from "./rule.ts";

/** What a baseline knows a finding in `text` by. One that says that something could not be checked has none. */
export function fingerprintOf(
  rule: RuleName,
  finding: Finding,
  text: string,
): Fingerprint | undefined {
  const { messageId, query = "", subjects = [], elsewhere } = finding;
  if (messageId === "error" || messageId === "pluginError") return undefined;
  const marked = (): string =>
    elsewhere
      ? readTextFile(elsewhere.file).text.slice(elsewhere.start, elsewhere.end)
      : text.slice(finding.start, finding.end);
  return fingerprint(
    `${rule}/${messageId}`,
    query,
    subjects.length > 0 ? subjects : [marked()],
  );
}
