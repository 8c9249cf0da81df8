import type { PostgresSession } from "@safeql/core/internal/describe";
import { debug, isDebugging } from "./debug_log.ts";

/** With `SAFEQL_DEBUG=1`, a session that logs the user's statements as they are sent. */
export function tracedSession(session: PostgresSession): PostgresSession {
  if (!isDebugging()) return session;
  return {
    version: session.version,
    query: (sql) => session.query(sql),
    prepare(statements) {
      for (const { sql, parameterOids: oids } of statements) {
        const types = oids.length > 0
          ? ` with type OIDs ${oids.join(", ")}`
          : "";
        debug(() => `prepare${types}: ${sql}`);
      }
      return session.prepare(statements);
    },
    attempt(sql) {
      debug(() => `send: ${sql}`);
      return session.attempt(sql);
    },
  };
}
