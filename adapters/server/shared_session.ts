import { SetupError } from "@safeql/core/internal/describe";
import { describeAddress } from "../postgres/connection_problem.ts";
import { ServerConnection } from "../postgres/server_connection.ts";

const BACKEND = "select pg_catalog.pg_backend_pid()";
const ROUNDS = 4;
/** A pooler in session mode with no connection to spare keeps a second client waiting. */
const SECOND_CLIENT_MS = 2000;

/**
 * Throws a `SetupError` if a pooler hands this connection's session to others between transactions.
 * A shadow database needs one for its locks and its migrations. Finding out changes nothing.
 */
export async function refuseSharedSession(
  connection: ServerConnection,
): Promise<void> {
  const first = await connection.watch(connection.sql.unsafe(BACKEND).raw());
  const backend = String(first[0][0]);
  // At login a server gives the number of its process, and a pooler one of its own.
  if (backend === String(first.state.pid)) return;
  if (!await isShared(connection, backend)) return;
  throw new SetupError(
    `Cannot build a shadow database at ${
      describeAddress(connection.address)
    }: it is a pooler in transaction mode, such as PgBouncer, and a shadow database needs a session of its own. Give connectionUrl a direct or session-mode connection, or leave it out to use the embedded Postgres.`,
  );
}

/** A pooler that reuses its latest connection gives ours to a second client. One that takes turns gives us another. */
async function isShared(
  connection: ServerConnection,
  backend: string,
): Promise<boolean> {
  const other = new ServerConnection(connection.address);
  const timer = setTimeout(
    () => other.sql.end({ timeout: 0 }),
    SECOND_CLIENT_MS,
  );
  try {
    for (let round = 0; round < ROUNDS; round++) {
      // Twice, since two clients that take turns on two connections each keep theirs.
      for (let turn = 0; turn < 2; turn++) {
        const [[ours]] = await connection.query(BACKEND);
        if (ours !== backend) return true;
      }
      // A client that is refused or kept waiting has not been given our session.
      const [theirs] = await Promise.allSettled([other.rows(BACKEND)]);
      if (theirs.status === "fulfilled" && theirs.value[0][0] === backend) {
        return true;
      }
    }
    return false;
  } finally {
    clearTimeout(timer);
    await other.sql.end({ timeout: 0 });
  }
}
