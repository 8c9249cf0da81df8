/** A stretch of text, in UTF-16 units from the start; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span. */
export interface Edit extends Span {
  text: string;
}

/** Edits in order of place, less any that overlaps an earlier one. */
export function separateEdits(edits: readonly Edit[]): Edit[] {
  const kept: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = kept.at(-1);
    if (!last || (edit.start >= last.end && edit.start !== last.start)) {
      kept.push(edit);
    }
  }
  return kept;
}

/** Applies the edits that `separateEdits` keeps. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, at] = ["", 0];
  for (const edit of separateEdits(edits)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
