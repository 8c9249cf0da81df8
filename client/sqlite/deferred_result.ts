import type { TransactionScope } from "../transaction/transaction_scope.ts";

const BUSY =
  "An async transaction is open on this SQLite connection, so this call cannot finish synchronously. " +
  "Await it, or make the transaction's callback synchronous.";

/**
 * Stands in for a synchronous result while another caller's async transaction has the connection.
 * Awaited, it gives the result once that transaction ends. Any other use throws and cancels the work.
 */
export function deferredResult<T>(scope: TransactionScope, work: () => T): T {
  let cancelled = false;
  const promise = scope.turn(() => cancelled ? undefined : work());
  const refuse = (): never => {
    cancelled = true;
    throw new Error(BUSY);
  };
  return new Proxy({}, {
    get: (_, key) =>
      key === "then" || key === "catch" || key === "finally"
        ? promise[key].bind(promise)
        : refuse(),
    has: refuse,
    ownKeys: refuse,
  }) as T;
}

/** Rows that `for await` reads in its turn, and that `for` reads only while the connection is free. */
export function deferredRows<T>(
  scope: TransactionScope,
  rows: Generator<T, void>,
): IterableIterator<T> & AsyncIterable<T> {
  const iterator = {
    next() {
      if (scope.current().idle) return rows.next();
      rows.return();
      throw new Error(BUSY);
    },
    return: () => rows.return(),
    [Symbol.iterator]: () => iterator,
    async *[Symbol.asyncIterator]() {
      try {
        while (true) {
          const current = scope.current();
          const step = current.idle
            ? rows.next()
            : await current.turn(() => rows.next());
          if (step.done) return;
          yield step.value;
        }
      } finally {
        rows.return();
      }
    },
  };
  return iterator;
}
