import type { WriteAction } from "../../relational/mod.ts";
import type { RelationEntry, TriggerEntry } from "../catalog/entries.ts";
import { ROW_RESULTS, triggerResults, wordsOf } from "./trigger_results.ts";

/** The bits of `pg_trigger.tgtype`. */
const EVENTS = { insert: 4, delete: 8, update: 16 };

/** Triggers in C that set the column named in their first argument (`autoinc` in every other one), and never drop a row. */
const FILLING_TRIGGERS =
  /^(tsvector_update_trigger(_column)?|moddatetime|insert_username|autoinc)$/;

/** What a PL/pgSQL statement can follow. */
const BEFORE_STATEMENT = /^(;|begin|then|else|loop|>>)$/;
/** Statements that may assign to any variable that they name. */
const ASSIGNING = /^(call|for|foreach|get)$/;

export function triggersOn(
  relation: RelationEntry,
  kinds: WriteAction["kind"][],
): TriggerEntry[] {
  // An update that moves a row to another partition inserts it there.
  const moves = relation.kind === "p" && kinds.includes("update");
  const events = [...kinds, ...moves ? ["insert" as const] : []];
  return relation.triggers.filter((trigger) =>
    events.some((kind) => trigger.events & EVENTS[kind])
  );
}

/** Whether a trigger may return null, and so drop its row, in a write of one of these kinds. */
export function mayDropRow(
  trigger: TriggerEntry,
  kinds: WriteAction["kind"][],
): boolean {
  const events = kinds.filter((kind) => trigger.events & EVENTS[kind]);
  if (events.length === 0) return false;
  if (trigger.language !== "plpgsql") {
    return !FILLING_TRIGGERS.test(trigger.function);
  }
  return !triggerResults(trigger.source)?.every((result) =>
    events.every((kind) => ROW_RESULTS[result].includes(kind))
  );
}

const FILLED = new WeakMap<TriggerEntry, string[] | "any">();

/** Whether a trigger might give the column a value, or keep the row from being written. */
export function mayFill(trigger: TriggerEntry, column: string): boolean {
  const filled = FILLED.get(trigger) ?? filledBy(trigger);
  FILLED.set(trigger, filled);
  return filled === "any" || filled.includes(column);
}

function filledBy(trigger: TriggerEntry): string[] | "any" {
  if (FILLING_TRIGGERS.test(trigger.function)) {
    // The arguments are escaped, and so is a name that is not plain ASCII.
    const args = trigger.arguments.split("\\000");
    const names = trigger.function === "autoinc" ? args : [args[0]];
    return names.some((name) => name.includes("\\")) ? "any" : names;
  }
  return trigger.language === "plpgsql"
    ? assignedFields(trigger.source)
    : "any";
}

/** The fields of NEW that a PL/pgSQL body may assign. With NEW used whole, or anything else returned, it is any. */
function assignedFields(body: string): string[] | "any" {
  const words = wordsOf(body);
  const fields: string[] = [];
  let [start, depth, hasInto] = [0, 0, false];
  for (const [at, word] of words.entries()) {
    const [before, after] = [words[at - 1], words[at + 1]];
    // THEN and ELSE inside brackets belong to a CASE expression.
    if (depth === 0 && BEFORE_STATEMENT.test(word)) {
      [start, hasInto] = [at + 1, false];
    } else if (word === "(" || word === ")") depth += word === "(" ? 1 : -1;
    else if (word === "into") hasInto = !/^(insert|merge)$/.test(before);
    else if (word === "return" && (after !== "new" || words[at + 2] !== ";")) {
      return "any";
    } else if (word === "new" && before !== "return") {
      if (after !== ".") return "any";
      const isTarget = at === start || before === "." ||
        ASSIGNING.test(words[start]) ||
        hasInto && depth === 0 && /^(into|strict|,)$/.test(before);
      if (isTarget) fields.push(words[at + 2]);
    }
  }
  return fields;
}
