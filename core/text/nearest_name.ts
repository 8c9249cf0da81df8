import { distance } from "fastest-levenshtein";

/** The candidate that `name` is most likely a typo for, if any is close enough. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
): string | undefined {
  const plain = (text: string): string =>
    text.toLowerCase().replace(/[-_]/g, "");
  const wanted = plain(name);
  let best: string | undefined;
  let bestCost = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const other = plain(candidate);
    const edits = distance(wanted, other);
    // Two letters swapped are one slip, and so is a name cut short or run on.
    const swapped = edits === 2 &&
      [...wanted].sort().join() === [...other].sort().join();
    const cut = Math.min(wanted.length, other.length) > 4 &&
      (other.startsWith(wanted) || wanted.startsWith(other));
    const cost = swapped ? 1 : cut ? Math.min(edits, 1.5) : edits;
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}
