import { gapBehind, namesIn } from "../gaps/find_gap.ts";
import {
  addGap,
  type Gap,
  isSamePart,
  type Part,
  UNKNOWN,
} from "../gaps/gap.ts";
import { missingName } from "../gaps/missing_name.ts";
import type { Failure, SchemaTarget } from "./schema_target.ts";
import type { Step } from "./waiting_list.ts";

const WRITES_ROWS =
  /^(?:insert|replace|update|delete|merge|copy|select|with|call|do)\b/i;
const CONSTRAINED =
  /^(?:alter\s+table(?:\s+if\s+exists)?|create\s+unique\s+index\s[^(]*?\bon)\s+(?:only\s+)?((?:"[^"]+"|[\w.])+)/i;
const RESULT_TYPE =
  /^create\s+(?:or\s+replace\s+)?function\s[^$]*?\)\s*returns\s+(?:setof\s+)?(?:[\w"]+\.)?"?(\w+)/i;
const DECLARE_IT =
  "For a full check, give definitions a .sql file with the finished schema.";

/** Whether a script's statement failed only because its work has been done. */
export function isAlreadyDone(step: Step, failure: Failure): boolean {
  if (!step.statement.fromCode) return false;
  // Postgres refuses the whole of an ALTER TABLE for one column that is there, and the others may not be.
  if (step.effects.makes.filter(({ table }) => table).length > 1) return false;
  return failure.kind === "redundant" ||
    step.isScriptRemoval && missingName(failure.message) !== undefined;
}

/** Decides what becomes of statements that will not load: each is part of a gap, or the error. */
export class GapRecorder {
  /** Rows were left out, so later ones may be refused through no fault of theirs. */
  #lacksRows = false;
  readonly #writes: Step[] = [];

  constructor(
    private readonly target: SchemaTarget,
    private readonly gaps: Gap[],
  ) {}

  /** Throws the failure's `SetupError` if nothing excuses it. */
  async settle(step: Step, first: Failure): Promise<void> {
    const { target, gaps } = this;
    const { statement } = step;
    let [failure, sql] = [first, statement.text];
    for (const tried = new Set<string>();;) {
      const gap = target.findGap?.(failure, sql, gaps) ??
        gapBehind(gaps, failure, sql, target.dialect);
      if (!gap) break;
      const attempt = `${failure.message} ${sql}`;
      const substitute = !tried.has(attempt) &&
        target.substitute?.(failure, sql, gap);
      const isReady = substitute &&
        !(substitute.before && await target.run(statement, substitute.before));
      if (!isReady) return this.#leaveOut(step, gap);
      tried.add(attempt);
      this.#record(step, gap, substitute.leftOut);
      const next = await target.run(statement, sql = substitute.sql);
      if (!next) return this.noteLoaded(step);
      if (isAlreadyDone(step, next)) return;
      failure = next;
    }
    if (failure.kind === "data" && await this.#excuseRows(step, sql)) return;
    this.#settleScript(step, failure);
  }

  /** Counts what a statement that could not be read would make. */
  recordUnread(step: Step): void {
    const cause = step.statement.unread!;
    this.#leaveOut(step, this.#ownGap(cause));
  }

  /** Follows what was left out into a statement that has loaded. */
  noteLoaded(step: Step): void {
    const { text } = step.statement;
    if (WRITES_ROWS.test(text)) this.#writes.push(step);
    if (this.gaps.length === 0) return;
    if (/rename\s+to/i.test(text)) this.#noteRename(step);
    const result = RESULT_TYPE.exec(text)?.[1].toLowerCase();
    const gap = result &&
      this.gaps.find(({ leftOut }) =>
        leftOut.some(({ kind, name }) =>
          kind === "opaque type" && name === result
        )
      );
    // The real type may be a row, whose fields are the function's columns.
    if (gap) {
      gap.leftOut.push({
        kind: "column",
        table: step.effects.subject,
        name: UNKNOWN,
      });
    }
  }

  #noteRename(step: Step): void {
    const { subject, makes: [renamed] } = step.effects;
    for (const part of this.gaps.flatMap(({ leftOut }) => leftOut)) {
      if (!renamed || subject === undefined) return;
      if (part.table === subject) part.table = renamed.name;
      if (part.kind === "rules" && part.name === subject) {
        part.name = renamed.name;
      }
    }
  }

  #settleScript(step: Step, failure: Failure): void {
    const { fromCode } = step.statement;
    if (!fromCode || fromCode === "plain" && failure.kind === "syntax") {
      const error = failure.toError();
      const advice = step.statement.advise?.(failure.message);
      if (advice) {
        error.message = `${error.message.replace(/\.$/, "")}. ${advice}`;
      }
      throw error;
    }
    const makesData = step.effects.makes.some(({ kind, isStale }) =>
      kind === "relation" || kind === "column" && !isStale
    );
    if (fromCode === "guarded" && (!makesData || step.isScriptRemoval)) return;
    const cause = `this statement does not load (${failure.message})`;
    this.#leaveOut(step, this.#ownGap(cause));
  }

  /** A stand-in's functions give no true values, and a row that was left out cannot be referred to. */
  #hasFalseRows(step: Step): boolean {
    const patterns = this.gaps.flatMap(({ members }) =>
      members ? new RegExp(members) : []
    );
    const changed = this.gaps.flatMap(({ leftOut }) => leftOut)
      .filter(({ kind }) => kind === "rules");
    return this.#lacksRows ||=
      changed.some(({ name }) => step.mentions(name)) ||
      patterns.length > 0 &&
        [...this.#writes, step].some(({ statement }) =>
          [...namesIn(statement.text, this.target.dialect)]
            .some((name) => patterns.some((pattern) => pattern.test(name)))
        );
  }

  /** Passes over a write that false rows may have spoilt. A constraint is added to the table without them. */
  async #excuseRows(step: Step, sql: string): Promise<boolean> {
    if (!this.#hasFalseRows(step)) return false;
    if (WRITES_ROWS.test(sql)) return true;
    const table = CONSTRAINED.exec(sql)?.[1];
    return !!table &&
      !await this.target.run(step.statement, `delete from ${table}`) &&
      !await this.target.run(step.statement, sql);
  }

  #ownGap(cause: string): Gap {
    const gap: Gap = { cause, advice: DECLARE_IT, leftOut: [] };
    this.gaps.push(gap);
    return gap;
  }

  #leaveOut(step: Step, gap: Gap): void {
    const { makes, removes } = step.effects;
    this.#lacksRows ||= WRITES_ROWS.test(step.statement.text);
    for (const other of step.statement.unread ? [] : this.gaps) {
      other.leftOut = other.leftOut.filter((part) =>
        !removes.some((removed) => isSamePart(part, removed))
      );
    }
    this.#record(step, gap, makes);
  }

  #record({ statement, index }: Step, gap: Gap, parts: Part[]): void {
    const kept = this.gaps.includes(gap) ? gap : addGap(this.gaps, gap);
    kept.origin ??= { index, place: statement.placeOf() };
    kept.leftOut.push(...parts.map((part) => ({ ...part })));
  }
}
