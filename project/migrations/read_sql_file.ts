import type { SchemaStatement } from "@safeql/adapters/internal/input";
import {
  type EngineSpec,
  type FilePlace,
  SetupError,
} from "@safeql/core/internal/describe";
import { type Dialect, DIALECTS, splitScript } from "@safeql/core/internal/sql";
import { positionsIn, withLineFeeds } from "@safeql/core/internal/text";
import { readSchemaText } from "./read_schema_text.ts";
import { markersIn } from "./section_markers.ts";

/** Shell commands that decide which SQL runs. To pass over one would give a wrong schema. */
const UNSUPPORTED: [RegExp, string][] = [
  [
    /^(?:\\(?:ir?|include(?:_relative)?)|\.read)(?=\s|$)/,
    "includes another file, which is not followed. Put the files in one folder, numbered in order, and set migrationsDir to it",
  ],
  [
    /^\\(?:if|gexec)\b/,
    "needs psql to decide what runs. Write that part as a DO block",
  ],
];
const QUIT = /^(?:\\q(?:uit)?|\.quit|\.exit)\b/;

/** The forward statements of a SQL file. Throws `SetupError`. */
export function readSqlFile(
  file: string,
  { dialect }: EngineSpec,
): SchemaStatement[] {
  return parseSchemaStatements(readSchemaText(file, dialect), file, dialect);
}

/** The forward statements of one file's text. Throws `SetupError`. */
export function parseSchemaStatements(
  source: string,
  file: string,
  dialect: Dialect,
): SchemaStatement[] {
  const script = withLineFeeds(source);
  let positionOf: ReturnType<typeof positionsIn> | undefined;
  const placeOf = (offset: number): Required<FilePlace> => ({
    file,
    ...(positionOf ??= positionsIn(script))(offset),
  });
  if (script.includes("\0")) {
    throw new SetupError(
      script.startsWith("PGDMP")
        ? "This is a pg_dump archive, not SQL. Dump with --format=plain."
        : "The file holds a NUL character, so it is not SQL text. Save it as plain UTF-8 text.",
      placeOf(script.indexOf("\0")),
    );
  }

  const markerOf = markersIn(script);
  const parts = splitScript(script, dialect, (text) => !!markerOf(text));
  const statements: SchemaStatement[] = [];
  let forward = true;
  for (const { kind, text, start, copyData } of parts) {
    if (kind === "marker") {
      const marker = markerOf(text);
      if (marker !== "break") forward = marker === "up";
    } else if (!forward) {
      continue;
    } else if (kind === "command") {
      if (QUIT.test(text)) break;
      for (const [pattern, problem] of UNSUPPORTED) {
        const name = pattern.exec(text)?.[0];
        if (name) throw new SetupError(`${name} ${problem}.`, placeOf(start));
      }
    } else if (!DIALECTS[dialect].dumpedOnly?.test(text)) {
      statements.push({
        text,
        file,
        copyData,
        placeOf: (offset = 0) => placeOf(start + offset),
      });
    }
  }
  return statements;
}
