/** A stretch of text, in UTF-16 units from the start; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span. */
export interface Edit extends Span {
  text: string;
}

/** Applies edits in order of place. One that overlaps an earlier one is left out. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let last: Edit | undefined;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (last && (edit.start < last.end || edit.start === last.start)) continue;
    result += text.slice(last?.end ?? 0, edit.start) + edit.text;
    last = edit;
  }
  return result + text.slice(last?.end ?? 0);
}
