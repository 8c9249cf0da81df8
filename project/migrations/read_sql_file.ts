import { join } from "node:path";
import type { SchemaStatement } from "@safeql/adapters/internal/input";
import {
  type EngineSpec,
  type FilePlace,
  SetupError,
} from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import { positionsIn, withLineFeeds } from "@safeql/core/internal/text";
import { isFile } from "../files/stat_of.ts";
import { forwardParts } from "./forward_parts.ts";
import { substitute, unreplacedPlaceholder } from "./placeholders.ts";
import { readSchemaText } from "./read_schema_text.ts";

type Reading = Pick<EngineSpec, "dialect" | "placeholders"> & {
  /** Where the files that a migration may include are, if its tool allows that. */
  includesFrom?: string;
};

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
  reading: Reading,
  includers: string[] = [],
): SchemaStatement[] {
  const source = readSchemaText(file, reading.dialect);
  return parseSchemaStatements(source, file, reading, includers);
}

/** The forward statements of one file's text. Throws `SetupError`. */
export function parseSchemaStatements(
  source: string,
  file: string,
  reading: Reading,
  includers: string[] = [],
): SchemaStatement[] {
  const { dialect, placeholders = {} } = reading;
  const original = withLineFeeds(source);
  const { text: script, originalOffset } = substitute(
    original,
    placeholders,
    dialect,
  );
  let positionOf: ReturnType<typeof positionsIn> | undefined;
  const placeOf = (offset: number): Required<FilePlace> => ({
    file,
    ...(positionOf ??= positionsIn(original))(originalOffset(offset)),
  });
  if (script.includes("\0")) {
    throw new SetupError(
      script.startsWith("PGDMP")
        ? "This is a pg_dump archive, not SQL. Dump with --format=plain."
        : "The file holds a NUL character, so it is not SQL text. Save it as plain UTF-8 text.",
      placeOf(script.indexOf("\0")),
    );
  }

  const statements: SchemaStatement[] = [];
  for (const part of forwardParts(script, dialect)) {
    const { kind, text, start, copyData, optional } = part;
    if (kind === "include") {
      const chain = [...includers, file];
      statements.push(...readIncluded(text, reading, chain, placeOf(start)));
    } else if (kind === "command") {
      if (QUIT.test(text)) break;
      for (const [pattern, problem] of UNSUPPORTED) {
        const name = pattern.exec(text)?.[0];
        if (name) throw new SetupError(`${name} ${problem}.`, placeOf(start));
      }
    } else if (!DIALECTS[dialect].dumpedOnly?.test(text)) {
      statements.push({
        text,
        // What a file includes runs in its session.
        file: includers[0] ?? file,
        copyData,
        ...optional && { fromCode: "guarded" },
        placeOf: (offset = 0) => placeOf(start + offset),
        advise: () => adviseOnPlaceholder(text, reading),
      });
    }
  }
  return statements;
}

function readIncluded(
  name: string,
  reading: Reading,
  includers: string[],
  place: FilePlace,
): SchemaStatement[] {
  if (!reading.includesFrom) {
    throw new SetupError(
      '--!include is followed only in graphile-migrate\'s folder. Set migrationsDir to it, and migrationTool to "graphile-migrate".',
      place,
    );
  }
  const file = join(reading.includesFrom, name);
  const problem = includers.includes(file)
    ? "includes itself, directly or through others. Remove one --!include"
    : !isFile(file) && "does not exist. Create it, or correct the name";
  if (problem) throw new SetupError(`${name} ${problem}.`, place);
  return readSqlFile(file, reading, includers);
}

function adviseOnPlaceholder(
  sql: string,
  { dialect }: Reading,
): string | undefined {
  const left = unreplacedPlaceholder(sql, dialect);
  return left &&
    `If ${left.written} is a placeholder, give its value in the config: placeholders: { "${left.name}": "…" }.`;
}
