import process from "node:process";
import type { RuleName } from "@safeql/core/internal/config";
import { orSetupError, SetupError } from "@safeql/core/internal/describe";
import {
  baselinePath,
  countOf,
  fileKey,
  heldBack,
  type Project,
  readBaseline,
  shownPath,
  untilInvalidated,
} from "@safeql/project/internal";
import { fingerprintOf } from "../rule_types/fingerprint_of.ts";
import type { Finding, LintFile } from "../rule_types/rule.ts";

const SHOW_ALL = "SAFEQL_NO_BASELINE=1 shows all.";

const baselineIn = untilInvalidated((dir) =>
  orSetupError(() => readBaseline(baselinePath(dir)))
);

/** Those of a rule's findings that the project's baseline holds back. Throws a `SetupError` if it cannot be read. */
export function knownFindings(
  name: RuleName,
  file: LintFile,
  findings: Finding[],
  { dir }: Project,
): Set<Finding> {
  const known = new Set<Finding>();
  if (!/^(?:0|false|)$/.test(process.env.SAFEQL_NO_BASELINE ?? "")) {
    return known;
  }
  const baseline = baselineIn(dir);
  if (baseline instanceof SetupError) throw baseline;
  const pathOf = ({ origin }: Finding): string => origin?.file ?? file.path;
  for (const path of new Set(findings.map(pathOf))) {
    const entries = baseline.get(fileKey(path, dir));
    if (!entries) continue;
    const marked = findings.filter((it) => pathOf(it) === path).map((it) => ({
      finding: it,
      fingerprint: it.origin?.fingerprint ?? fingerprintOf(name, it, file, dir),
    }));
    for (const { finding } of heldBack(marked, entries)) known.add(finding);
  }
  return known;
}

/** For a linter that says when its run is over. */
export function heldBackInAll(count: number): string {
  const findings = count === 1 ? "finding is" : "findings are";
  return `${count} ${findings} held back by the baseline. ${SHOW_ALL}`;
}

/** For one that does not, and so must be told before the count is known. */
export function heldBackAtMost({ dir }: Project): string {
  const baseline = baselineIn(dir);
  const all = baseline instanceof SetupError ? [] : [...baseline.values()];
  const count = countOf(all.flat());
  const findings = count === 1 ? "1 finding is" : `Up to ${count} findings are`;
  const file = shownPath(baselinePath(dir), process.cwd());
  return `${findings} held back by ${file}. ${SHOW_ALL}`;
}
