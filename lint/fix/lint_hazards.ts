// The ways in which a right annotation could give a linter something new to report.
import type { Edit } from "@safeql/core/internal/text";
import { lookUp, type Node, textOf } from "@safeql/project/internal/syntax";
import { namesIn, timesNamed } from "./code_text.ts";

/** A comment that silences the line after it. */
const IGNORES_NEXT =
  /\/[/*]\s*(?:deno-lint-ignore(?!-)|(?:es|ox)lint-disable-next-line|biome-ignore|@ts-(?:expect-error|ignore))/;

/** Whether a type would be declared or imported, and never used. */
export function leavesNameUnused(removed: Node[], source: string): boolean {
  const code = removed.map(textOf).join(" ");
  return namesIn(code).some((name) =>
    lookUp(removed[0], name, "type").length > 0 &&
    timesNamed(name, source) - timesNamed(name, code) < 2
  );
}

/** Whether an ignore comment would lose its `any`, or the code that follows the edit on its line. */
export function upsetsIgnore(
  { start, end, text }: Edit,
  source: string,
): boolean {
  const lineStart = source.lastIndexOf("\n", start) + 1;
  const above = source.slice(
    source.lastIndexOf("\n", lineStart - 2) + 1,
    lineStart,
  );
  const old = source.slice(start, end);
  const [rest] = /.*/.exec(source.slice(end, end + 1000))!;
  const isMoved = text.includes("\n") && !old.includes("\n");
  if (isMoved && /lint-disable-line/.test(rest)) return true;
  // The SQL itself is nothing to a linter.
  const hasMore = !/^>?\(?(?:`[^`$]*`?|"[^"]*"|'[^']*')?\)?;?$/.test(rest);
  if (isMoved && hasMore && IGNORES_NEXT.test(above)) return true;

  const lost = timesNamed("any", old) - timesNamed("any", text);
  return lost > 0 && ((above + old).includes("no-explicit-any") ||
    (/ignore-file.*no-explicit-any/.test(source) &&
      timesNamed("any", source) === lost));
}
