import { Buffer } from "node:buffer";
import { asSetupError, SetupError } from "@safeql/core/internal/describe";
import { splitStatements } from "@safeql/core/internal/sql";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import { loadStatements } from "../loading/load_statements.ts";
import { applyMigrations, sqliteTarget } from "../sqlite/apply_migrations.ts";
import { declareFunctions } from "../sqlite/declared_functions.ts";
import { matchDriver } from "../sqlite/driver_functions.ts";
import { loadDriver } from "../sqlite/load_driver.ts";
import { MemorySession } from "../sqlite/memory_session.ts";
import type {
  QueryResult,
  Recorder,
  RecorderOptions,
  Refused,
  Value,
} from "./recorder.ts";
import { controlsTransaction, Transcript } from "./transcript.ts";

/** In SQLite nothing else can change a schema. */
const SHAPES_SCHEMA =
  /^(?:create|alter|drop|attach|detach|vacuum)\b|^pragma\s[^(]*=/i;
const NOTHING: QueryResult = { command: "", count: 0, columns: [], rows: [] };

/** A SQLite in memory that starts with `input`'s statements. Throws `SetupError`. */
export async function openSqliteRecorder(
  input: SchemaInput,
  options: RecorderOptions,
): Promise<Recorder> {
  const session = new MemorySession(loadDriver(input.projectDir));
  if (input.driver) matchDriver(session, input.driver);
  const transcript = new Transcript();
  const gaps = declareFunctions(session, input.functions ?? {});
  await applyMigrations(input.readStatements(), session, undefined, gaps);
  // The program decides when to commit.
  const target = { ...sqliteTarget(session), endFile: async () => {} };

  /** As a SQL migration's statement, which opens no file, and may be excused. */
  const apply = async (
    statement: SchemaStatement,
  ): Promise<QueryResult | Refused> => {
    try {
      await loadStatements([statement], target, gaps);
      return NOTHING;
    } catch (thrown) {
      const error = asSetupError(thrown);
      const refused = { message: error.message, error };
      options.onRefused(refused);
      return refused;
    }
  };

  const run = async (
    text: string,
    values: Value[],
  ): Promise<QueryResult | Refused> => {
    const statement = { text, file: "", placeOf: options.locate(text) };
    const isControl = controlsTransaction(text);
    if (isControl || SHAPES_SCHEMA.test(text)) {
      const result = await apply(statement);
      if ("error" in result) return result;
      if (isControl) transcript.control(text);
      else transcript.add(statement);
      return result;
    }
    try {
      return execute(session, text, values);
    } catch (thrown) {
      const { message } = thrown as Error;
      if (options.isMadeUp(text + values.join())) return NOTHING;
      // What cannot be prepared fails alike without its values.
      if (session.prepare(text).kind === "failed") {
        return await apply(statement);
      }
      const error = new SetupError(message, statement.placeOf());
      options.onRefused({ message, error });
      return { message, error };
    }
  };

  return {
    async query(sql, values): Promise<QueryResult[] | Refused> {
      const results: QueryResult[] = [];
      for (const { text } of splitStatements(sql, "sqlite")) {
        const result = await run(text, values);
        if ("error" in result) return result;
        results.push(result);
      }
      return results;
    },
    statements: () => transcript.statements(),
    close: () => void session.database.close(),
  };
}

function execute(
  session: MemorySession,
  sql: string,
  values: Value[],
): QueryResult {
  const statement = session.database.prepare(sql);
  const bound = values.map((value) =>
    value && typeof value === "object"
      ? Buffer.from(value.bytes, "base64")
      // The drivers bind every number as a real.
      : Number.isSafeInteger(value)
      ? BigInt(value!)
      : value
  );
  const method = statement.reader === false ? statement.run : statement.all;
  const found = Reflect.apply(method, statement, bound);
  const rows: Record<string, unknown>[] = Array.isArray(found) ? found : [];
  const [counts] = session.query<{ count: number; lastRowId: number }>(
    "select changes() as count, last_insert_rowid() as lastRowId",
  );
  return {
    ...counts,
    command: "",
    columns: Object.keys(rows[0] ?? {}).map((name) => ({ name })),
    rows: rows.map((row) =>
      Object.values(row).map((value) =>
        value instanceof Uint8Array
          ? { bytes: Buffer.from(value).toString("base64") }
          : value as Value
      )
    ),
  };
}
