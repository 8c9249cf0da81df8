import type { SchemaStatement } from "../input/schema_input.ts";

interface Entry {
  statement: SchemaStatement;
  /** It only wrote rows, and nothing that shapes the schema has read any since. */
  isRows: boolean;
}

const CONTROL =
  /^(?:begin|start|commit|end|abort|rollback|savepoint|release)\b/i;
const TO_SAVEPOINT = /^rollback\s+(?:(?:work|transaction)\s+)?to\b/i;
/** What lasts only as long as its transaction. */
const IS_LOCAL =
  /^set\s+(?:local|constraints)\b|\bon\s+commit\b|\bset_config\s*\([^;]*\btrue\s*\)/i;

export function controlsTransaction(sql: string): boolean {
  return CONTROL.test(sql);
}

/**
 * The statements that took effect. Transactions are resolved here, and rows are left out: they may be
 * secret, and one that holds a generated key would not fit a second time.
 */
export class Transcript {
  #entries: Entry[] = [];
  /** Where the open transaction began, and then its savepoints. */
  #marks: { name?: string; at: number }[] = [];

  add(statement: SchemaStatement, isRows = false): void {
    this.#entries.push({ statement, isRows });
  }

  /** Keeps the rows written so far, for a statement that makes part of the schema from them. */
  keepRows(): void {
    for (const entry of this.#entries) entry.isRows = false;
  }

  /** Follows a statement of transaction control that has succeeded. */
  control(sql: string): void {
    const verb = CONTROL.exec(sql)![0].toLowerCase();
    const name = /[^\s"]+(?="?$)/.exec(sql)?.[0].toLowerCase();
    const marks = this.#marks;
    const named = marks.findLastIndex((mark) => mark.name === name);
    const at = this.#entries.length;
    if (verb === "savepoint") marks.push({ name, at });
    else if (verb === "release") marks.length = Math.max(named, 0);
    else if (verb === "begin" || verb === "start") marks[0] ??= { at };
    else if (verb === "commit" || verb === "end") this.#commit();
    else if (TO_SAVEPOINT.test(sql)) {
      this.#entries.length = marks[named]?.at ?? at;
      marks.length = named + 1;
    } else {
      this.#entries.length = marks[0]?.at ?? at;
      marks.length = 0;
    }
  }

  statements(): SchemaStatement[] {
    this.#commit();
    return this.#entries.filter(({ isRows }) => !isRows)
      .map(({ statement }) => statement);
  }

  #commit(): void {
    const [begun] = this.#marks.splice(0);
    const own = begun ? this.#entries.slice(begun.at) : [];
    const local = own.find(({ statement, isRows }) =>
      !isRows && IS_LOCAL.test(statement.text)
    );
    if (!local) return;
    const step = (text: string): Entry => (
      { statement: { ...local.statement, text }, isRows: false }
    );
    this.#entries.splice(this.#entries.indexOf(local), 0, step("begin"));
    this.#entries.push(step("commit"));
  }
}
