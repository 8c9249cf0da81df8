import type { Rewrite, ValuePart } from "@safeql/core/internal/template";
import type { Edit } from "@safeql/core/internal/text";

/** A way out of a finding: the words that end its message, and the edit, if one can be made. */
export interface CastHint {
  words: string;
  suggestion?: Edit;
}

/** Longer expressions are not repeated in a message. */
const MOST_SHOWN = 40;

/** Writes each value's `${…}` anew, in the checked file's `text`. */
export function rewriteValues(
  rewrites: [ValuePart, Rewrite][],
  text: string,
): CastHint {
  const edits = new Map<number, Edit>();
  const shown = rewrites.map(([{ slot, written }, { call, cast }]) => {
    if (written) return written + cast + (call ? `, and pass ${call}(…)` : "");
    const inside = slot && text.slice(slot.start + 2, slot.end - 1);
    const write = (value: string, cast: string): string =>
      `\${${call ? `${call}(${value})` : value}}${cast}`;
    if (slot) {
      // The cast that is there already may be the end of the new one.
      const old = /^::(?:[\w."]|\[\])+/.exec(
        text.slice(slot.end, slot.end + 200),
      )?.[0];
      const end = slot.end + (old && cast.endsWith(old) ? old.length : 0);
      const escaped = cast.replace(/[\\`]|\$(?=\{)/g, "\\$&");
      edits.set(slot.start, {
        start: slot.start,
        end,
        text: write(inside!, escaped),
      });
    }
    const isShort = inside && inside.length <= MOST_SHOWN &&
      !/[\r\n]/.test(inside);
    return write(isShort ? inside : "…", cast);
  });
  const words = [...new Set(shown)].join(", ");
  if (rewrites.some(([{ slot }]) => !slot)) return { words };

  const [first, ...rest] = [...edits.values()].sort((a, b) =>
    a.start - b.start
  );
  const suggestion = rest.reduce((all, edit) => ({
    start: all.start,
    end: edit.end,
    text: all.text + text.slice(all.end, edit.start) + edit.text,
  }), first);
  return { words, suggestion };
}
