import type { TransactionScope } from "../transaction_scope.ts";
import type { PostgresChannel } from "./postgres_channel.ts";

const BATCH_ROWS = 500;

const QUOTED_OR_COMMENT =
  /\be'(?:[^'\\]|\\[^])*'|'[^']*'|"[^"]*"|(\$\w*\$)[^]*?\1|--[^\n]*|\/\*[^]*?\*\//gi;

/** A cursor takes only a query that neither writes nor, if it may outlive its transaction, locks. */
export function fitsCursor(sql: string): boolean {
  const words = sql.replace(QUOTED_OR_COMMENT, " ");
  return /^[\s(]*(select|values|table|with)\b/i.test(words) &&
    !/\b(into|update|delete|for\s+(key\s+)?share)\b|;\s*[^\s;]/i.test(words);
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
  const commit = async () => {
    channel.interrupt = undefined;
    try {
      await channel.send("commit");
    } catch (error) {
      failure = { error };
      channel.broken = true;
    }
  };
  const inTurn = <T>(work: () => Promise<T>) =>
    scope.current().turn(async () => {
      if (channel.interrupt !== commit) await channel.interrupt?.();
      return work();
    });

  let declared = false;
  try {
    await inTurn(async () => {
      const own = !channel.inTransaction(scope.current());
      if (own) {
        await channel.send("begin");
        channel.interrupt = commit;
      }
      const hold = own ? "with hold" : "without hold";
      await channel.send(
        `declare ${name} no scroll cursor ${hold} for ${sql}`,
        args,
      );
      declared = true;
    });
    let rows: unknown[];
    do {
      ({ rows } = await inTurn(() => {
        if (failure) throw failure.error;
        return channel.send(`fetch ${BATCH_ROWS} from ${name}`);
      }));
      yield* rows;
    } while (rows.length === BATCH_ROWS);
  } finally {
    try {
      await inTurn(async () => {
        // After an error the cursor is gone already.
        if (declared && !failure) {
          await channel.send(`close ${name}`).catch(() => {});
        }
        if (channel.interrupt === commit) await commit();
      });
      names.delete(name);
    } catch {
      // The transaction that held the cursor has ended.
    }
  }
  if (failure) throw failure.error;
}
