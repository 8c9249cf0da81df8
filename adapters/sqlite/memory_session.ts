import type {
  DeclaredFunction,
  Prepared,
  SqliteSession,
} from "@safeql/core/internal/sqlite";
import type { Database, Driver } from "./load_driver.ts";
import { addMathFunctions } from "./math_functions.ts";

/** Past this, a migration that seeds without end fails, and so does a query that doubles as it is flattened. */
const MOST_BYTES = 512 * 1024 * 1024;
const PAGE_BYTES = 4096;

/** A database in memory. No file is ever opened, whatever the schema came from. */
export class MemorySession implements SqliteSession {
  readonly database: Database;
  readonly declared: Map<string, DeclaredFunction> = new Map();
  readonly lacking: Map<string, string> = new Map();
  readonly #queries = new Map<string, ReturnType<Database["prepare"]>>();

  constructor(private readonly driver: Driver) {
    this.database = new driver(":memory:");
    // The drivers turn foreign keys on, but SQLite's default is off, and schemas rely on it.
    this.database.exec("pragma foreign_keys = off; pragma temp_store = memory");
    this.database.exec(`pragma max_page_count = ${MOST_BYTES / PAGE_BYTES}`);
    // better-sqlite3 is built not to count its memory, and ignores this.
    this.database.exec(`pragma hard_heap_limit = ${MOST_BYTES}`);
    if (this.prepare("select floor(1)").kind === "failed") {
      addMathFunctions(this.database);
    }
  }

  prepare(sql: string): Prepared {
    return prepareOn(this.database, sql);
  }

  prepareApart(sql: string): Prepared {
    const database = new this.driver(":memory:");
    try {
      return prepareOn(database, sql);
    } finally {
      database.close();
    }
  }

  query<Row>(sql: string, ...values: string[]): Row[] {
    let statement = this.#queries.get(sql);
    if (!statement) {
      this.#queries.set(sql, statement = this.database.prepare(sql));
    }
    return statement.all(...values) as Row[];
  }

  /** Runs a statement of the schema, and gives SQLite's message if it fails. */
  run(sql: string): string | undefined {
    try {
      // Unlike `exec`, this cannot reach a second statement that our checks did not see.
      this.database.prepare(sql).run();
    } catch (error) {
      return (error as Error).message;
    }
  }
}

function prepareOn(database: Database, sql: string): Prepared {
  try {
    const statement = database.prepare(sql);
    const columns = statement.reader === false ? [] : statement.columns();
    return { kind: "prepared", columns: columns.map(({ name }) => name) };
  } catch (error) {
    return { kind: "failed", message: (error as Error).message };
  }
}
