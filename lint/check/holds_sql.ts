import { matchTarget } from "@safeql/core/internal/config";
import type { Project } from "@safeql/project/internal";

/** A dotted name before a template, perhaps with type arguments. The end of a template, as in `${dir}/a.sql`, is not one. */
const TAG =
  /(?<![\w$#`/-]|[\w$}]\.)[\w$#]+(?:\??\.[\w$#]+){0,20}(?=\s*(?:<[^`]{0,5000}>\s*)?`)/g;

/** A string or template that begins like a statement. "Select a file from the list" does not. */
const STATEMENT =
  /["'`]\s*(?:(?:select|SELECT)\s[^;"'`]{0,500}?\b(?:from|FROM)\s|(?:insert into|INSERT INTO|delete from|DELETE FROM)\s|(?:update|UPDATE)\s+\S{1,200}\s+(?:set|SET)\s|(?:with|WITH)\s[\w\s]{1,200}?\b(?:as|AS)\s*\(|(?:create|alter|drop|CREATE|ALTER|DROP) (?:table|TABLE)\s)/;

/** Whether a script that cannot be parsed has SQL, going by its text. If not, its faults are none of our business. */
export function holdsSql(text: string, project: Project): boolean {
  if (STATEMENT.test(text)) return true;
  const targets = project.connections.flatMap(({ targets }) => targets);
  for (const [written] of text.matchAll(TAG)) {
    const name = written.replaceAll("?.", ".");
    const tag = [name, name.replace(/^this\./, "")];
    if (/sql$/i.test(name) || matchTarget(targets, { tag })) return true;
  }
  return false;
}
