import { inBoth, named, type Section, type Tool } from "./tool.ts";

const MARKER = /^(?:#|--).*!(Ups|Downs).*/gm;
/** Stricter than Play, so that prose does not pass for it. */
const UPS = /^(?:#|--)[-# \t]*!Ups\b/m;

export const play: Tool = {
  title: "Play",
  recognise: (folder) =>
    folder.forward.includes("1.sql") && UPS.test(folder.head("1.sql")),
  select: named(/^\d+\.sql$/),
  /** What comes before the first marker is a title. */
  sections(script: string): Section[] | undefined {
    if (!UPS.test(script)) return undefined;
    const markers = [...script.matchAll(MARKER)];
    return markers.flatMap(({ 0: line, 1: kind, index }, i) =>
      kind === "Ups"
        ? [{
          start: index + line.length,
          end: markers[i + 1]?.index ?? script.length,
        }]
        : []
    );
  },
  markers: [[/^-+\s*!Downs\b/, "down"]],
  // Play splits at every semicolon, so one that is inside a statement is doubled.
  placeholders: () => () => ({ ";;": ";" }),
  tables: () => [{
    name: "play_evolutions",
    columns: inBoth(
      "id int not null primary key, hash varchar(255) not null, applied_at timestamp not null, apply_script text, revert_script text, state varchar(255), last_problem text",
    ),
  }],
};
