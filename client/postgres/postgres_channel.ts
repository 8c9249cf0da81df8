import { TransactionScope } from "../transaction/transaction_scope.ts";
import { savepoint } from "../transaction/transaction_statements.ts";
import type { Outcome, PostgresConnection } from "./postgres_connection.ts";
import { probeTransaction } from "./probe_transaction.ts";

/** Each ends a transaction or savepoint that was begun. A commit that fails leaves nothing open. */
export interface Begun {
  commit(): Promise<void>;
  rollBack(): Promise<void>;
}

const channels = new WeakMap<object, PostgresChannel>();

/** One connection, on which queries, transactions and cursors take turns. */
export class PostgresChannel {
  readonly root: TransactionScope = new TransactionScope();
  /** Ends the transaction that a cursor holds open. Any other work calls it first. */
  interrupt?: () => Promise<void>;
  /** A transaction failed to end, so the state of the connection is not known. */
  broken = false;
  #failed = false;

  constructor(readonly connection: PostgresConnection) {}

  /** The channel of a driver that is one connection, shared by every client that wraps it. */
  static of(driver: object, connection: PostgresConnection): PostgresChannel {
    if (!channels.has(driver)) {
      channels.set(driver, new PostgresChannel(connection));
    }
    return channels.get(driver)!;
  }

  /** Sends a statement. The caller must hold a turn. */
  async send(sql: string, args: unknown[] = []): Promise<Outcome> {
    try {
      return await this.connection.query(sql, args);
    } catch (error) {
      this.#failed = true;
      throw error;
    }
  }

  turn<T>(scope: TransactionScope, work: () => Promise<T>): Promise<T> {
    return scope.turn(async () => {
      await this.interrupt?.();
      return work();
    });
  }

  /** Whether a transaction is open, be it ours or the application's. The caller must hold a turn. */
  async inTransaction(scope: TransactionScope): Promise<boolean> {
    return scope.depth > 0 ||
      (this.connection.inTransaction?.() ??
        await probeTransaction(this.connection));
  }

  /** Begins a transaction. The caller must hold a turn, and know that none is open. */
  async begin(): Promise<Begun> {
    const release = await this.connection.reserve?.();
    try {
      await this.send("begin");
    } catch (error) {
      await release?.();
      throw error;
    }
    this.#failed = false;
    const end = async (sql: string) => {
      try {
        await this.send(sql);
      } catch (error) {
        this.broken = true;
        throw error;
      } finally {
        await release?.();
      }
    };
    const rollBack = () => end("rollback");
    const commit = async () => {
      // After an error that was caught, COMMIT would roll back and report success.
      if (this.#failed) await orUndo(this.send("select 1"), rollBack);
      await end("commit");
    };
    return { commit, rollBack };
  }

  async #savepoint(depth: number): Promise<Begun> {
    const statements = savepoint(depth);
    await this.send(statements.begin);
    const rollBack = async () => void await this.send(statements.rollback);
    return {
      commit: async () =>
        void await orUndo(this.send(statements.commit), rollBack),
      rollBack,
    };
  }

  transaction<T>(
    outer: TransactionScope,
    work: (scope: TransactionScope) => T | PromiseLike<T>,
  ): Promise<T> {
    return this.turn(outer, async () => {
      const scope = new TransactionScope(outer);
      const { commit, rollBack } = await this.inTransaction(outer)
        ? await this.#savepoint(scope.depth)
        : await this.begin();
      const working = (async () => await scope.enter(() => work(scope)))();
      const result = await orUndo(
        working.finally(() => scope.end()),
        () => scope.turn(rollBack),
      );
      await scope.turn(commit);
      return result;
    });
  }
}

/** If `work` fails, undoes it and passes on its error, which says more than one from `undo` would. */
async function orUndo<T>(
  work: Promise<T>,
  undo: () => Promise<void>,
): Promise<T> {
  try {
    return await work;
  } catch (error) {
    await Promise.allSettled([undo()]);
    throw error;
  }
}
