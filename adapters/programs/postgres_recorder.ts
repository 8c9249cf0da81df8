import { SetupError } from "@safeql/core/internal/describe";
import { splitStatements } from "@safeql/core/internal/sql";
import { BackendDied } from "../embedded/backend.ts";
import type { DataFolderCache } from "../embedded/data_folder.ts";
import { embeddedTarget } from "../embedded/embedded_target.ts";
import { loadSchema } from "../embedded/load_schema.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import { applyStatements } from "../postgres/apply_statements.ts";
import { preludeOf } from "../prelude/prelude.ts";
import { inlineValues } from "./inline_values.ts";
import { type Answer, PostgresSession } from "./postgres_session.ts";
import type { QueryResult, Recorder, RecorderOptions } from "./recorder.ts";
import { WireClient } from "./wire_client.ts";
import { Fields, messagesIn } from "./wire_messages.ts";

/** An embedded Postgres that starts with `input`'s statements. Throws `SetupError`. */
export async function openPostgresRecorder(
  input: SchemaInput,
  options: RecorderOptions,
  cache?: DataFolderCache,
): Promise<Recorder> {
  // A cached state has no rows, and migrations may read those of the setup files.
  const { backend, gaps } = await loadSchema(input, {
    cacheSchema: false,
    cache,
  });
  const version = backend.query("show server_version").rows[0][0]!;
  const target = embeddedTarget(backend, [], await preludeOf(input));
  // The end of any file takes up the settings that the setup files have stored.
  const placeOf = options.locate("");
  await applyStatements([{ text: "select", file: "", placeOf }], target);
  const session = new PostgresSession(backend, target, gaps, options);
  const clients = new Map<number, WireClient>();
  const query: Recorder["query"] = async (sql, values) => {
    const results: QueryResult[] = [];
    const whole = inlineValues(sql, values as (string | null)[]);
    for (const { text } of splitStatements(whole, "postgres")) {
      const answer = await session.run(text);
      if ("error" in answer) return answer;
      results.push(resultOf(answer));
    }
    return results;
  };
  return {
    query: (sql, values) => query(sql, values).catch(explainDeath),
    exchange(id, bytes): Promise<Uint8Array> {
      if (!clients.has(id)) clients.set(id, new WireClient(session, version));
      return clients.get(id)!.receive(bytes).catch(explainDeath);
    },
    statements: () => session.transcript.statements(),
    close: () => backend.stop(),
  };
}

function resultOf({ bytes, columns, rows }: Answer): QueryResult {
  const [complete] = messagesIn(bytes, "C");
  const words = (complete ? new Fields(complete).string() : "SELECT").split(
    " ",
  );
  return {
    command: words[0],
    count: Number(words.at(-1)) || 0,
    columns: columns.map(({ name, typeOid }) => ({ name, type: typeOid })),
    rows,
  };
}

function explainDeath(error: unknown): never {
  if (!(error instanceof BackendDied)) throw error;
  throw new SetupError(
    `The embedded Postgres stopped in this migration: ${error.message}. Simplify it, or set databaseUrl to a database that has the schema.`,
  );
}
