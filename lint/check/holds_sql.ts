import { matchTarget } from "@safeql/core/internal/config";
import { firstStatementIn } from "@safeql/core/internal/template";
import type { Project } from "@safeql/project/internal";

/** A dotted name before a template, perhaps with type arguments. The end of a template, as in `${dir}/a.sql`, is not one. */
const TAG =
  /(?<![\w$#`/-]|[\w$}]\.)[\w$#]+(?:\??\.[\w$#]+){0,20}(?=\s*(?:<[^`]{0,5000}>\s*)?`)/g;

/** Whether a script that cannot be parsed has SQL, going by its text. If not, its faults are none of our business. */
export function holdsSql(text: string, project: Project): boolean {
  if (firstStatementIn(text) !== undefined) return true;
  const targets = project.connections.flatMap(({ targets }) => targets);
  for (const [written] of text.matchAll(TAG)) {
    const name = written.replaceAll("?.", ".");
    const tag = [name, name.replace(/^this\./, "")];
    if (/sql$/i.test(name) || matchTarget(targets, { tag })) return true;
  }
  return false;
}
