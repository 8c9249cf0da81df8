/** What a migration tool's comment does: start the forward part, start the undo part, or end a statement. */
export type Marker = "up" | "down" | "break";

const MARKERS: [RegExp, Marker][] = [
  // goose and sql-migrate
  [/^--\s*\+(?:goose|migrate)\s+up\b/i, "up"],
  [/^--\s*\+(?:goose|migrate)\s+down\b/i, "down"],
  [/^--\s*\+(?:goose|migrate)\s+statement(?:begin|end)\b/i, "break"],
  // dbmate
  [/^--\s*migrate:up\b/i, "up"],
  [/^--\s*migrate:down\b/i, "down"],
  // tern
  [/^---- create above \/ drop below ----/, "down"],
  // MyBatis
  [/^--\s*\/\/\s*@UNDO\b/, "down"],
  // Play
  [/^-+\s*!Ups\b/, "up"],
  [/^-+\s*!Downs\b/, "down"],
  // Drizzle
  [/^-->\s*statement-breakpoint\b/, "break"],
];

/** node-pg-migrate's and the `sqlite` package's. They could be prose, so they count only as a pair. */
const PLAIN_UP = /^--[ \t-]*up(?: migration)?[ \t-]*$/im;
const PLAIN_DOWN = /^--[ \t-]*down(?: migration)?[ \t-]*$/im;

/** Returns a function that says which marker, if any, a comment in this file is. */
export function markersIn(
  script: string,
): (comment: string) => Marker | undefined {
  const markers: [RegExp, Marker][] =
    PLAIN_UP.test(script) && PLAIN_DOWN.test(script)
      ? [...MARKERS, [PLAIN_UP, "up"], [PLAIN_DOWN, "down"]]
      : MARKERS;
  return (comment) =>
    comment.startsWith("--")
      ? markers.find(([pattern]) => pattern.test(comment))?.[1]
      : undefined;
}
