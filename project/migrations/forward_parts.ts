import {
  type Dialect,
  type ScriptPart,
  splitScript,
} from "@safeql/core/internal/sql";
import type { Marker, Section } from "./tools/tool.ts";
import { TOOLS } from "./tools/tools.ts";

/** A statement or a shell's command, or the name of a file to take in. */
export interface ForwardPart extends Omit<ScriptPart, "kind" | "end"> {
  kind: "statement" | "command" | "include";
  optional?: boolean;
}

const MARKERS = Object.values(TOOLS).flatMap(({ markers = [] }) => markers);

/** node-pg-migrate's and the `sqlite` package's. They could be prose, so they count only as a pair. */
const PLAIN_UP = /^--[ \t-]*up(?: migration)?[ \t-]*$/im;
const PLAIN_DOWN = /^--[ \t-]*down(?: migration)?[ \t-]*$/im;

/** What goes forward in a file, by whichever tool's format and markers it shows. */
export function forwardParts(script: string, dialect: Dialect): ForwardPart[] {
  const markerOf = markersIn(script);
  const parts: ForwardPart[] = [];
  let forward = true;
  for (const section of sectionsOf(script, dialect)) {
    const { start } = section;
    if ("include" in section) {
      parts.push({ kind: "include", text: section.include, start });
      continue;
    }
    const { end, delimiter, optional } = section;
    const isMarker = (comment: string): boolean => !!markerOf(comment);
    const text = script.slice(start, end);
    for (const part of splitScript(text, dialect, isMarker, delimiter)) {
      const { kind } = part;
      if (kind === "marker") {
        const marker = markerOf(part.text);
        if (marker !== "break") forward = marker === "up";
      } else if (forward) {
        parts.push({ ...part, kind, start: start + part.start, optional });
      }
    }
  }
  return parts;
}

function sectionsOf(script: string, dialect: Dialect): Section[] {
  for (const tool of Object.values(TOOLS)) {
    const sections = tool.sections?.(script, dialect);
    if (sections) return sections;
  }
  return [{ start: 0, end: script.length }];
}

/** Returns a function that says which marker, if any, a comment in this file is. */
function markersIn(script: string): (comment: string) => Marker | undefined {
  const markers: [RegExp, Marker][] =
    PLAIN_UP.test(script) && PLAIN_DOWN.test(script)
      ? [...MARKERS, [PLAIN_UP, "up"], [PLAIN_DOWN, "down"]]
      : MARKERS;
  return (comment) =>
    comment.startsWith("--")
      ? markers.find(([pattern]) => pattern.test(comment))?.[1]
      : undefined;
}
