const BEGINS = /^(?:begin|start\s+transaction)\b/i;
const ENDS = /^(?:commit|end|abort|rollback)\b/i;
const STAYS_OPEN = /^\w+\s+(?:(?:work|transaction)\s+)?(?:to|and\s+chain)\b/i;

/** These fail, or do nothing, outside a transaction. */
const NEEDS_TRANSACTION =
  /^(?:set\s+(?:local|constraints)|lock|savepoint|declare)\b|^create\b[^;]*\bon\s+commit\s+(?:drop|delete)\b|^select\s[^;]{0,20}set_config\s*\([^;]*\btrue\s*\)$/i;
/** These fail inside one. */
const REFUSES_TRANSACTION =
  /^(?:vacuum|reindex|cluster|discard|call)\b|^(?:create|drop|alter\s+table)\b[^;(]*\bconcurrently\b/i;
/** The new value cannot be used until it is committed. */
const ADDS_ENUM_VALUE = /^alter\s+type\b[^;]*\badd\s+value\b/i;
const WRITES_ROWS = /^(?:insert|update|delete|merge|copy)\b/i;

/**
 * Decides where one file needs transactions of ours. Some tools wrap each file in one and others do
 * not, and a file does not say which it was written for. So statements commit one by one, except that:
 * - a run of data changes commits together, for the sake of deferred constraints;
 * - from a statement that needs a transaction, the rest of the file shares one where it can.
 */
export class TransactionPlan {
  #open?: "file's own" | "rest of file" | "data";
  #previous = "";

  /** Whether the statement last passed to `before` runs in a transaction that stays open. */
  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  /** What to run before the file's next statement. */
  before(sql: string): ("begin" | "commit")[] {
    const [open, previous] = [this.#open, this.#previous];
    this.#previous = sql;
    const ends = ENDS.test(sql) && !STAYS_OPEN.test(sql);
    if (open === "file's own") {
      if (ends) this.#open = undefined;
      return [];
    }
    if (ends || BEGINS.test(sql)) {
      this.#open = ends ? undefined : "file's own";
      return open === "data" ? ["commit"] : [];
    }

    const commits = open === "data" ? !WRITES_ROWS.test(sql) : open &&
      (REFUSES_TRANSACTION.test(sql) || ADDS_ENUM_VALUE.test(previous));
    if (open && !commits) return [];
    this.#open = NEEDS_TRANSACTION.test(sql)
      ? "rest of file"
      : WRITES_ROWS.test(sql)
      ? "data"
      : undefined;
    return [
      ...commits ? ["commit" as const] : [],
      ...this.#open ? ["begin" as const] : [],
    ];
  }
}
