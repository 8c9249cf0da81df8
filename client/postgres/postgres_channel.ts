import { TransactionScope } from "../transaction_scope.ts";
import { savepoint, TRANSACTION } from "../transaction_statements.ts";
import type { Outcome, PostgresConnection } from "./postgres_connection.ts";

const channels = new WeakMap<object, PostgresChannel>();

/** One connection, on which queries, transactions and cursors take turns. */
export class PostgresChannel {
  readonly root: TransactionScope = new TransactionScope();
  /** Ends the transaction that a cursor holds open. Any other work calls it first. */
  interrupt?: () => Promise<void>;
  /** A rollback failed, so the state of the connection is not known. */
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

  inTransaction(scope: TransactionScope): boolean {
    return scope.depth > 0 || this.connection.inTransaction?.() === true;
  }

  transaction<T>(
    outer: TransactionScope,
    work: (scope: TransactionScope) => T | PromiseLike<T>,
  ): Promise<T> {
    return this.turn(outer, async () => {
      const scope = new TransactionScope(outer);
      const nested = this.inTransaction(outer);
      const statements = nested ? savepoint(scope.depth) : TRANSACTION;
      await this.send(statements.begin);
      if (!nested) this.#failed = false;
      try {
        const result = await scope.enter(() => work(scope));
        scope.end();
        await scope.turn(async () => {
          // After an error that the callback caught, COMMIT would roll back and report success.
          if (!nested && this.#failed) await this.send("select 1");
          await this.send(statements.commit);
        });
        return result;
      } catch (error) {
        scope.end();
        await scope.turn(() => this.send(statements.rollback)).catch(() => {
          this.broken = true;
        });
        throw error;
      }
    });
  }
}
