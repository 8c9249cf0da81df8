import type { PostgresConnection } from "./postgres_connection.ts";

const SETTING = "safeql.in_transaction";

/**
 * Asks the server whether a transaction is open: only then does a local setting outlast its statement.
 * BEGIN would warn inside a transaction, SAVEPOINT would fail outside one, and a SELECT would take its
 * snapshot early.
 */
export async function probeTransaction(
  connection: PostgresConnection,
): Promise<boolean> {
  const set = `set local ${SETTING} = 'yes'`;
  // SET LOCAL warns outside a transaction, unless it is part of a script.
  await connection.query(`${set}; ${set}`, []);
  try {
    const { rows } = await connection.query(`show ${SETTING}`, []);
    return Object.values(rows[0] as object)[0] === "yes";
  } catch (error) {
    // A pooler gave us a session that has never seen the setting, which it does only between transactions.
    if (String(error).includes(SETTING)) return false;
    throw error;
  }
}
