import { closeSync, openSync, realpathSync, statSync } from "node:fs";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { openPages, type Pages } from "./pages.ts";
import { readTextFields, tableRecords } from "./table_records.ts";

/** A row of `sqlite_schema`. */
export interface Definition {
  type: string;
  name: string;
  text: string;
}

const ENCODINGS = ["utf-8", "utf-8", "utf-16le", "utf-16be"];
const ATTEMPTS = 5;

/**
 * Reads the schema out of a database file, by the format at https://sqlite.org/fileformat2.html.
 * SQLite cannot do it for us: even read-only, it leaves `-wal` and `-shm` files beside a WAL
 * database, and Deno's build refuses the `immutable` option that would stop it.
 */
export function readDefinitions(file: string): Definition[] {
  try {
    const path = realpathSync(file);
    // We take no lock, so a reading counts if nothing was written meanwhile or the next one agrees.
    let last: string | undefined;
    for (let attempt = 1;; attempt++) {
      const before = stamp(path);
      try {
        const definitions = readOnce(path);
        const seen = JSON.stringify(definitions);
        if (stamp(path) === before || seen === last || attempt >= ATTEMPTS) {
          return definitions;
        }
        last = seen;
      } catch (error) {
        if (stamp(path) === before || attempt >= ATTEMPTS) throw error;
      }
    }
  } catch (error) {
    throw new SetupError(
      error instanceof RangeError
        ? "This is not a SQLite database, or it is encrypted or damaged. For a file of SQL, set definitions."
        : `Cannot read the database: ${fileProblem(error)}`,
      { file },
    );
  }
}

function stamp(path: string): string {
  return [path, `${path}-wal`].map((file) => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return `${stats?.size} ${stats?.mtimeMs}`;
  }).join();
}

function readOnce(path: string): Definition[] {
  const database = openSync(path, "r");
  let log: number | undefined;
  try {
    if (statSync(`${path}-wal`, { throwIfNoEntry: false })) {
      log = openSync(`${path}-wal`, "r");
    }
    const pages = openPages(database, log);
    return pages ? definitionsIn(pages) : [];
  } finally {
    closeSync(database);
    if (log !== undefined) closeSync(log);
  }
}

function definitionsIn(pages: Pages): Definition[] {
  const decoder = new TextDecoder(ENCODINGS[pages.read(1).readUInt32BE(56)]);
  return [...tableRecords(pages, 1)].flatMap((record) => {
    const [type, name, , , text] = readTextFields(record, decoder);
    // An index that a constraint implies has no text.
    return type && name !== undefined && text ? [{ type, name, text }] : [];
  });
}
