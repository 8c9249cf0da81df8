import { SetupError } from "@safeql/core/internal/describe";
import { splitStatements } from "@safeql/core/internal/sql";
import {
  foldName,
  significantTokens,
  unquote,
} from "@safeql/core/internal/sqlite";
import { withQuotedString } from "./double_quoted_strings.ts";
import { subjectOf, withoutDumpArtefacts } from "./dump_artefacts.ts";
import { readDefinitions } from "./file/read_definitions.ts";
import type { MemorySession } from "./memory_session.ts";

/** Tables before what is built on them, whatever their order in the file. */
const ORDER = ["table", "view", "index", "trigger"];

/** Gives a session the schema of a database file. */
export function copySchema(file: string, session: MemorySession): void {
  const definitions = readDefinitions(file)
    .filter(({ name }) => !/^sqlite_/i.test(name))
    .sort((a, b) => ORDER.indexOf(a.type) - ORDER.indexOf(b.type));
  for (const { type, name, text } of withoutDumpArtefacts(definitions)) {
    const { verb } = subjectOf(text);
    // The file's text is run, so it must be what it claims to be, and only that.
    if (
      !verb.startsWith("create ") || splitStatements(text, "sqlite").length > 1
    ) {
      throw new SetupError(
        `The database is damaged: the definition of "${name}" is not one CREATE statement. Restore it from a backup.`,
        { file },
      );
    }
    const message = define(text, session);
    if (message !== undefined && (type === "table" || type === "view")) {
      session.omitted.set(
        foldName(name),
        `The database has it, but it cannot be loaded here (${message}). Set definitions to a schema that declares it as an ordinary table.`,
      );
    }
  }
}

/** Runs a definition, with stand-ins for what the application adds to its own SQLite. */
function define(text: string, session: MemorySession): string | undefined {
  const added = new Set<string>();
  for (let sql: string | undefined = text;;) {
    const message = session.run(sql);
    if (message === undefined) return undefined;
    const name = /^no such function: (.*)$/s.exec(message)?.[1];
    if (name !== undefined && !added.has(name)) {
      added.add(name);
      const options = { deterministic: true, varargs: true };
      session.database.function(name, options, () => null);
      continue;
    }
    sql = withQuotedString(sql, message) ?? withKnownCollation(sql, message);
    if (sql === undefined) return message;
  }
}

/** All that matters of a collation is that it may make different text equal, as NOCASE does. */
function withKnownCollation(sql: string, message: string): string | undefined {
  const name = /^no such collation sequence: (.*)$/s.exec(message)?.[1];
  const use = significantTokens(sql).find(({ text }, at, tokens) =>
    foldName(tokens[at - 1]?.text ?? "") === "collate" && unquote(text) === name
  );
  return use && `${sql.slice(0, use.start)}nocase${sql.slice(use.end)}`;
}
