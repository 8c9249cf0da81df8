/** A stretch of text, in UTF-16 units from the start; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span. */
export interface Edit extends Span {
  text: string;
}

/** What removes one problem. Its edits do not overlap, and are applied all together or not at all. */
export type Fix = Edit | Edit[];

function editsOf(fixes: readonly Fix[]): Edit[] {
  return fixes.flat().sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Fixes in order of place, less any that overlaps an earlier one. */
export function separateFixes(fixes: readonly Fix[]): Edit[][] {
  const kept: Edit[][] = [];
  /** The kept edits that a later fix can still reach. */
  let ahead: Edit[] = [];
  const all = fixes.map((fix) => editsOf([fix])).filter((it) => it.length > 0);
  for (const edits of all.sort(([a], [b]) => a.start - b.start)) {
    ahead = ahead.filter(({ end }) => end >= edits[0].start);
    if (edits.some((a) => ahead.some((b) => overlap(a, b)))) continue;
    kept.push(edits);
    ahead.push(...edits);
  }
  return kept;
}

function overlap(a: Span, b: Span): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** Applies the fixes that `separateFixes` keeps. */
export function applyEdits(text: string, fixes: readonly Fix[]): string {
  let [result, at] = ["", 0];
  for (const edit of editsOf(separateFixes(fixes))) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** A fix as one edit, which takes in the text between its parts. */
export function joinEdits(text: string, fix: Fix): Edit {
  if (!Array.isArray(fix)) return fix;
  const edits = editsOf(fix);
  const [start, end] = [edits[0]?.start ?? 0, edits.at(-1)?.end ?? 0];
  const joined = applyEdits(text.slice(0, end), [edits]).slice(start);
  return { start, end, text: joined };
}
