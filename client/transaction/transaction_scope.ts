interface Storage {
  getStore(): TransactionScope[] | undefined;
  run<T>(store: TransactionScope[], work: () => T): T;
}

interface Host {
  process?: {
    getBuiltinModule?(id: string): { AsyncLocalStorage: new () => Storage };
  };
}

let storage: Storage | undefined;

/** AsyncLocalStorage where there is one. A browser can follow a callback only up to its first `await`. */
function createStorage(): Storage {
  const hooks = (globalThis as unknown as Host).process?.getBuiltinModule?.(
    "node:async_hooks",
  );
  if (hooks) return new hooks.AsyncLocalStorage();
  let current: TransactionScope[] | undefined;
  return {
    getStore: () => current,
    run(store, work) {
      const outer = current;
      current = store;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}

const roots = new WeakMap<object, TransactionScope>();

/**
 * A connection, or a transaction or savepoint on it. Work on one scope takes turns, and a nested
 * transaction is one turn, so nothing unrelated can land inside it.
 */
export class TransactionScope {
  readonly depth: number;
  readonly #parent: TransactionScope | undefined;
  #tail: Promise<unknown> = Promise.resolve();
  #pending = 0;
  #ended = false;

  constructor(parent?: TransactionScope) {
    this.#parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The outermost scope of a connection, shared by every client that wraps it. */
  static of(driver: object): TransactionScope {
    if (!roots.has(driver)) roots.set(driver, new TransactionScope());
    return roots.get(driver)!;
  }

  get idle(): boolean {
    return this.#pending === 0;
  }

  /**
   * Where the caller's work belongs. An outer client used inside a transaction's callback joins that
   * transaction: waiting for its end would wait for ever.
   */
  current(): TransactionScope {
    const joined = storage?.getStore()?.find((scope) =>
      !scope.#ended && scope.#isWithin(this)
    );
    if (joined) return joined;
    if (!this.#ended) return this;
    throw new Error(
      "This transaction has ended. Await every query inside its callback, and use the outer client after it.",
    );
  }

  /** Calls a transaction's callback, so that `current` can tell what the callback started. */
  enter<T>(work: () => T): T {
    storage ??= createStorage();
    const outer = (storage.getStore() ?? []).filter((scope) => !scope.#ended);
    return storage.run([this, ...outer], work);
  }

  /** Runs `work` once all earlier turns have settled. */
  turn<T>(work: () => T | PromiseLike<T>): Promise<T> {
    this.#pending++;
    const result = this.#tail.then(work).finally(() => this.#pending--);
    this.#tail = result.catch(() => {});
    // A promise of its own, so that a failure that nobody awaits is still reported.
    return result.then((value) => value);
  }

  /** Refuses new work. Turns that were already taken still run. */
  end(): void {
    this.#ended = true;
  }

  #isWithin(outer: TransactionScope): boolean {
    return this === outer ||
      this.#parent !== undefined && this.#parent.#isWithin(outer);
  }
}
