import { SetupError } from "@safeql/core/internal/describe";
import { splitStatements } from "@safeql/core/internal/sql";
import type { Gap } from "../gaps/gap.ts";
import { withQuotedString } from "./double_quoted_strings.ts";
import { subjectOf, withoutDumpArtefacts } from "./dump_artefacts.ts";
import { readDefinitions } from "./file/read_definitions.ts";
import { withKnownCollation, withKnownTokenizer } from "./lacking_features.ts";
import type { MemorySession } from "./memory_session.ts";

/** Tables before what is built on them, whatever their order in the file. */
const ORDER = ["table", "view", "index", "trigger"];

/** Gives a session the schema of a database file, and tells what it could not be given. */
export function copySchema(file: string, session: MemorySession): Gap[] {
  const gaps: Gap[] = [];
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
      gaps.push({
        cause: `the ${type} "${name}" cannot be loaded here (${message})`,
        advice:
          "For a full check, set definitions to a schema that declares it as an ordinary table.",
        origin: { index: 0, place: { file } },
        leftOut: [{ kind: "relation", name: name.toLowerCase() }],
        ...message.startsWith("no such module") && { isOpen: true },
      });
    }
  }
  return gaps;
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
    sql = withQuotedString(sql, message) ?? withKnownCollation(sql, message) ??
      withKnownTokenizer(sql, message);
    if (sql === undefined) return message;
  }
}
