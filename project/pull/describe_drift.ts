/** Git may have changed the line ends of a checked-out file. */
export function isSameText(saved: string, fresh: string): boolean {
  return withUnixLines(saved) === withUnixLines(fresh);
}

/**
 * How two pulled schemas differ, as lines that start with `-` (only saved), `+` (only in the database)
 * or a space (the first line of an object that both have).
 */
export function describeDrift(saved: string, fresh: string): string[] {
  const [before, after] = [saved, fresh].map((text) =>
    withUnixLines(text).trimEnd().split("\n\n")
  );
  const removed = missingFrom(after, before).map((block) => block.split("\n"));
  const lines: string[] = [];
  for (const block of missingFrom(before, after)) {
    const [title, ...now] = block.split("\n");
    const place = removed.findIndex(([first]) => first === title);
    if (place < 0) {
      lines.push(...marked("+", [title, ...now]));
      continue;
    }
    const [[, ...then]] = removed.splice(place, 1);
    // A new last column gives the one before it a comma.
    const [old, current] = [then, now].map((lines) =>
      lines.map((line) => line.replace(/,$/, ""))
    );
    lines.push(
      ...marked(" ", [title]),
      ...marked("-", missingFrom(current, old)),
      ...marked("+", missingFrom(old, current)),
    );
  }
  return [...lines, ...marked("-", removed.flat())];
}

function missingFrom(known: string[], items: string[]): string[] {
  const present = new Set(known);
  return items.filter((item) => !present.has(item));
}

function marked(mark: string, lines: string[]): string[] {
  return lines.map((line) => `${mark} ${line}`);
}

function withUnixLines(text: string): string {
  return text.replace(/\r+\n/g, "\n");
}
