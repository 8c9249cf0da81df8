import { type FilePlace, SetupError } from "@safeql/core/internal/describe";
import { invisibleCharacter, quoteIdentifier } from "@safeql/core/internal/sql";
import {
  Catalog,
  explainError,
  foldName,
  prepareCommand,
} from "@safeql/core/internal/sqlite";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import { loadStatements } from "../loading/load_statements.ts";
import type { Failure, SchemaTarget } from "../loading/schema_target.ts";
import { withQuotedString } from "./double_quoted_strings.ts";
import { leadingWords, withoutDumpArtefacts } from "./dump_artefacts.ts";
import { findGap, substitute } from "./lacking_features.ts";
import type { MemorySession } from "./memory_session.ts";

/** The PRAGMAs that change what later statements make of the schema. No other is run. */
const SCHEMA_PRAGMAS = ["legacy_alter_table", "ignore_check_constraints"];
/** Migration tools put each file in a transaction or not, and files are written to suit either. */
const TRANSACTION_MISMATCH =
  /^cannot (start a transaction within|(commit|rollback) - no transaction)/;

const IN_MEMORY = /^attach (?:database )?'(?::memory:)?' as /;

const KINDS: [RegExp, Failure["kind"]][] = [
  [/syntax error$|^unrecognized token|^incomplete input/, "syntax"],
  [
    /already exists$|^duplicate column|^there is already another|is already in use$/,
    "redundant",
  ],
  [/constraint failed/, "data"],
];

/** Runs a folder of migrations or a schema file, gives its gaps, and leaves nothing of their session behind. */
export async function applyMigrations(
  statements: SchemaStatement[],
  session: MemorySession,
  onProgress?: (place: FilePlace) => void,
  known?: Gap[],
): Promise<Gap[]> {
  const gaps = await loadStatements(
    withoutDumpArtefacts(statements),
    sqliteTarget(session, onProgress),
    known,
  );
  for (const name of SCHEMA_PRAGMAS) session.run(`pragma ${name} = off`);
  const temporary = session.query<{ type: string; name: string }>(
    "select type, name from sqlite_temp_master where type <> 'index'",
  );
  for (const { type, name } of temporary) {
    session.run(`drop ${type} if exists temp.${quoteIdentifier(name)}`);
  }
  return gaps;
}

export function sqliteTarget(
  session: MemorySession,
  onProgress?: (place: FilePlace) => void,
): SchemaTarget {
  let file: string | undefined;
  return {
    dialect: "sqlite",
    sessionStatement:
      /^pragma\s+(?:legacy_alter|ignore_check)|^(?:begin|commit|end|rollback)\b/i,
    findGap,
    substitute,
    run(statement, sql = statement.text) {
      if (statement.file !== file) {
        onProgress?.({ file: file = statement.file });
      }
      const message = apply(sql, statement, session);
      return Promise.resolve(
        message === undefined
          ? undefined
          : failureOf(message, statement, session),
      );
    },
    endFile: () => Promise.resolve(void session.run("commit")),
  };
}

/** Gives SQLite's message if the statement fails. */
function apply(
  text: string,
  statement: SchemaStatement,
  session: MemorySession,
): string | undefined {
  const words = leadingWords(text).map(foldName);
  if (words[0] === "attach" && !IN_MEMORY.test(words.join(" "))) {
    throw new SetupError(
      "ATTACH opens another database, which checking never does. Attach ':memory:' and create its tables, or set definitions to a file with the finished schema.",
      statement.placeOf(),
    );
  }
  // VACUUM changes no schema, and VACUUM INTO would write a file.
  const inert = /^(vacuum|explain)$/.test(words[0]) ||
    (words[0] === "pragma" && !SCHEMA_PRAGMAS.includes(words[1]));
  if (inert) {
    const prepared = prepareCommand(text, session);
    return prepared.kind === "failed" ? prepared.message : undefined;
  }

  for (let sql: string | undefined = text;;) {
    const message = session.run(sql);
    if (message === undefined || TRANSACTION_MISMATCH.test(message)) return;
    // In an index, a double-quoted word that names no column is a typo, not a string.
    sql = words.slice(1, 3).includes("index")
      ? undefined
      : withQuotedString(sql, message);
    if (sql === undefined) return message;
  }
}

function failureOf(
  message: string,
  { text, placeOf }: SchemaStatement,
  session: MemorySession,
): Failure {
  // Most failures of a script's statements are passed over, and an explanation takes a parse.
  let explained: { position?: number; hint?: string } | undefined;
  const explain = (): NonNullable<typeof explained> =>
    explained ??= invisibleCharacter(text, "sqlite") ??
      explainError(message, text, new Catalog(session));
  return {
    message,
    kind: KINDS.find(([pattern]) => pattern.test(message))?.[1],
    get hint(): string | undefined {
      return explain().hint;
    },
    toError(): SetupError {
      const { position, hint } = explain();
      const advice = hint ??
        (message.startsWith("no such table")
          ? "If it is made outside these files, create it in a file that setup names."
          : undefined);
      return new SetupError(
        advice ? `${message}. ${advice}` : message,
        placeOf(position),
      );
    },
  };
}
