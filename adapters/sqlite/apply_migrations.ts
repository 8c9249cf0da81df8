import { type FilePlace, SetupError } from "@safeql/core/internal/describe";
import { invisibleCharacter, quoteIdentifier } from "@safeql/core/internal/sql";
import {
  Catalog,
  explainError,
  foldName,
  prepareCommand,
} from "@safeql/core/internal/sqlite";
import type { SchemaStatement } from "../input/schema_input.ts";
import { withQuotedString } from "./double_quoted_strings.ts";
import { leadingWords, withoutDumpArtefacts } from "./dump_artefacts.ts";
import type { MemorySession } from "./memory_session.ts";

/** The PRAGMAs that change what later statements make of the schema. No other is run. */
const SCHEMA_PRAGMAS = ["legacy_alter_table", "ignore_check_constraints"];
/** Migration tools put each file in a transaction or not, and files are written to suit either. */
const TRANSACTION_MISMATCH =
  /^cannot (start a transaction within|(commit|rollback) - no transaction)/;

/** Runs a folder of migrations or a schema file, and leaves nothing of their session behind. */
export function applyMigrations(
  statements: SchemaStatement[],
  session: MemorySession,
  onProgress?: (place: FilePlace) => void,
): void {
  let file: string | undefined;
  for (const statement of withoutDumpArtefacts(statements)) {
    if (statement.file !== file) {
      session.run("commit");
      file = statement.file;
      onProgress?.({ file });
    }
    apply(statement, session);
  }
  session.run("commit");
  for (const name of SCHEMA_PRAGMAS) session.run(`pragma ${name} = off`);
  const temporary = session.query<{ type: string; name: string }>(
    "select type, name from sqlite_temp_master where type <> 'index'",
  );
  for (const { type, name } of temporary) {
    session.run(`drop ${type} if exists temp.${quoteIdentifier(name)}`);
  }
}

function apply(statement: SchemaStatement, session: MemorySession): void {
  const words = leadingWords(statement.text).map(foldName);
  if (words[0] === "attach") {
    throw new SetupError(
      "ATTACH opens another database, which checking never does. Set definitions to a file with the finished schema, or databaseUrl to a database that has it.",
      statement.placeOf(),
    );
  }
  // VACUUM changes no schema, and VACUUM INTO would write a file.
  const inert = /^(vacuum|explain)$/.test(words[0]) ||
    (words[0] === "pragma" && !SCHEMA_PRAGMAS.includes(words[1]));
  if (inert) {
    const prepared = prepareCommand(statement.text, session);
    if (prepared.kind === "failed") fail(prepared.message, statement, session);
    return;
  }

  for (let sql: string | undefined = statement.text;;) {
    const message = session.run(sql);
    if (message === undefined || TRANSACTION_MISMATCH.test(message)) return;
    // In an index, a double-quoted word that names no column is a typo, not a string.
    sql = words.slice(1, 3).includes("index")
      ? undefined
      : withQuotedString(sql, message);
    if (sql === undefined) fail(message, statement, session);
  }
}

function fail(
  message: string,
  { text, placeOf }: SchemaStatement,
  session: MemorySession,
): never {
  const { position, hint } = invisibleCharacter(text, "sqlite") ??
    explainError(message, text, new Catalog(session));
  const lacking = /^no such (module|function|collation sequence|tokenizer)/;
  const advice = lacking.test(message) && !hint?.startsWith("Did")
    ? "It is not built into SQLite. Set databaseUrl to a database that has the schema, or definitions to a schema that does without it."
    : hint;
  throw new SetupError(
    advice ? `${message}. ${advice}` : message,
    placeOf(position),
  );
}
