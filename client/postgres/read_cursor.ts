import type { TransactionScope } from "../transaction/transaction_scope.ts";
import type { Begun, PostgresChannel } from "./postgres_channel.ts";
import { splitScript } from "./split_script.ts";

const BATCH_ROWS = 500;

/** A cursor takes only a query that neither writes nor, if it may outlive its transaction, locks. */
export function fitsCursor(sql: string): boolean {
  const [first, second] = splitScript(sql);
  return first !== undefined && second === undefined &&
    /^[ (]*(select|values|table|with)\b/.test(first.outline) &&
    !/\b(into|update|delete|for (key )?share)\b/.test(first.outline);
}

/** Names are reused, because some drivers keep a prepared statement for each distinct text. */
const namesInUse = new WeakMap<PostgresChannel, Set<string>>();

/**
 * Reads a query in batches. Outside a transaction the cursor needs one of its own to be lazy. If other
 * work wants the connection, that transaction commits first, and the server keeps the unread rows.
 */
export async function* readCursor(
  channel: PostgresChannel,
  scope: TransactionScope,
  sql: string,
  args: unknown[],
): AsyncGenerator<unknown, void> {
  const names = namesInUse.get(channel) ?? new Set();
  namesInUse.set(channel, names);
  let name = "safeql_cursor";
  for (let n = 2; names.has(name); n++) name = `safeql_cursor_${n}`;
  names.add(name);

  let failure: { error: unknown } | undefined;
  let own: Begun | undefined;
  let aborted = false;
  const send = (sql: string, args?: unknown[]) =>
    channel.send(sql, args).catch((error) => {
      aborted = true;
      throw error;
    });
  const commit = async () => {
    channel.interrupt = undefined;
    try {
      await (aborted ? own!.rollBack() : own!.commit());
    } catch (error) {
      failure = { error };
    }
  };
  const inTurn = <T>(work: () => Promise<T>) =>
    scope.current().turn(async () => {
      if (channel.interrupt !== commit) await channel.interrupt?.();
      return work();
    });

  let declared = false;
  // A cursor ends with the transaction or savepoint that it was declared in. To close it after that
  // would abort whichever transaction is open by then.
  const exists = async () =>
    own || (await channel.send(
        `select 1 from pg_catalog.pg_cursors where name = '${name}'`,
      )).rows.length > 0;
  const finish = async () => {
    await inTurn(async () => {
      const holding = channel.interrupt === commit;
      const gone = !declared || failure || aborted && holding;
      try {
        if (!gone && await exists()) await send(`close ${name}`);
      } finally {
        if (holding) await commit();
      }
    });
    names.delete(name);
  };

  try {
    await inTurn(async () => {
      if (!await channel.inTransaction(scope.current())) {
        own = await channel.begin();
        channel.interrupt = commit;
      }
      const hold = own ? "with hold" : "without hold";
      await send(
        `declare ${name} no scroll cursor ${hold} for ${sql}`,
        args,
      );
      declared = true;
    });
    let rows: unknown[];
    do {
      ({ rows } = await inTurn(() => {
        if (failure) throw failure.error;
        return send(`fetch ${BATCH_ROWS} from ${name}`);
      }));
      yield* rows;
    } while (rows.length === BATCH_ROWS);
  } finally {
    // It fails if the transaction has ended or was aborted. The name then stays taken, as the cursor may live.
    await Promise.allSettled([finish()]);
  }
  if (failure) throw failure.error;
}
