import type { Outcome, PostgresConnection } from "./postgres_connection.ts";
import { PostgresChannel } from "./postgres_channel.ts";
import { mayReturnRows, splitScript } from "./split_script.ts";

const CONTROLS_TRANSACTION =
  /^(begin|start|commit|end|rollback|abort|prepare transaction)( |$)/;

/**
 * For a driver that reads all of a script's rows as if they were of one statement. Such a script is sent
 * a statement at a time, and still succeeds or fails as a whole.
 */
export async function runApart(
  connection: PostgresConnection,
  script: string,
): Promise<Outcome> {
  const statements = script.includes(";") ? splitScript(script) : [];
  if (!statements.slice(0, -1).some(mayReturnRows)) {
    return await connection.query(script, []);
  }
  const run = async () => {
    const total: Outcome = { rows: [], rowsAffected: 0 };
    for (const { sql } of statements) {
      const { rows, rowsAffected } = await connection.query(sql, []);
      total.rows = rows;
      total.rowsAffected += rowsAffected;
    }
    return total;
  };
  const channel = new PostgresChannel(connection);
  const asItIs =
    statements.some(({ outline }) => CONTROLS_TRANSACTION.test(outline)) ||
    await channel.inTransaction(channel.root);
  return await (asItIs ? run() : channel.transaction(channel.root, run));
}
