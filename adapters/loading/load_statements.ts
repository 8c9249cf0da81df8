import type { Gap } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import type { Failure, SchemaTarget } from "./schema_target.ts";
import { GapRecorder, isAlreadyDone } from "./settle_failure.ts";
import { effectsOf } from "./statement_effects.ts";
import { mustWait, rootFailure, Step } from "./waiting_list.ts";

/**
 * Builds a schema, in either dialect, and gives its gaps: `known`, and those that it finds. Statements run
 * in order, but for those that may wait. The first failure that nothing excuses is a `SetupError`.
 */
export async function loadStatements(
  statements: SchemaStatement[],
  target: SchemaTarget,
  known: Gap[] = [],
): Promise<Gap[]> {
  await new Loader(target, new GapRecorder(target, known)).load(statements);
  return known;
}

const CREATES_SCHEMA = /^create\s+schema\b/i;

class Loader {
  /** By file, each in its own order. */
  readonly #waiting = new Map<string, Step[]>();
  /** The settings that the session has, and the last statement that ran under them. */
  #session?: { settings: Step[]; last: SchemaStatement };
  #loaded = 0;
  /** The schemas that statements in no stated order have yet to create. */
  readonly #comingSchemas = new Map<SchemaStatement, string | undefined>();

  constructor(
    private readonly target: SchemaTarget,
    private readonly recorder: GapRecorder,
  ) {}

  async load(statements: SchemaStatement[]): Promise<void> {
    const { dialect, sessionStatement } = this.target;
    for (const statement of statements) {
      if (!statement.mayWait || !CREATES_SCHEMA.test(statement.text)) continue;
      this.#comingSchemas.set(statement, effectsOf(statement, dialect).subject);
    }
    let settings: Step[] = [];
    let previous: Step | undefined;
    for (const [index, statement] of statements.entries()) {
      const { file, text, unread } = statement;
      if (file !== statements[index - 1]?.file) settings = [];
      const step = new Step(statement, index, settings, dialect, previous);
      previous = step;
      if (unread !== undefined) {
        this.recorder.recordUnread(step);
      } else if (sessionStatement.test(text)) {
        const failure = await this.#run(step);
        if (failure) await this.recorder.settle(step, failure);
        else this.#session!.settings = settings = [...settings, step];
      } else {
        const earlier = this.#waiting.get(file) ?? [];
        if (await this.#advance(step, earlier, false)) continue;
        earlier.push(step);
        this.#waiting.set(file, earlier);
      }
    }
    while (this.#waiting.size > 0) {
      if (await this.#retry(false) || await this.#retry(true)) continue;
      const root = rootFailure([...this.#waiting.values()].flat());
      const { file } = root.statement;
      this.#keep(file, this.#waiting.get(file)!.filter((one) => one !== root));
      await this.#enter(root);
      await this.recorder.settle(root, root.failed!.failure);
      // A substitute may have made what others wait for.
      this.#loaded++;
    }
    if (this.#session) await this.target.endFile(this.#session.last);
  }

  /** Gives every waiting step another turn, and says whether any has left the list. */
  async #retry(isStuck: boolean): Promise<boolean> {
    let moved = false;
    for (const [file, steps] of [...this.#waiting]) {
      const left: Step[] = [];
      for (const step of steps) {
        // Once one has passed another, the file's own order is worth trying again.
        const mayPass = isStuck && !moved;
        if (await this.#advance(step, left, mayPass)) moved = true;
        else left.push(step);
      }
      this.#keep(file, left);
    }
    return moved;
  }

  #keep(file: string, steps: Step[]): void {
    if (steps.length > 0) this.#waiting.set(file, steps);
    else this.#waiting.delete(file);
  }

  /** Runs a step if its turn has come. False if it is to wait. */
  async #advance(
    step: Step,
    earlier: Step[],
    isStuck: boolean,
  ): Promise<boolean> {
    const { mayWait } = step.statement;
    if (mayWait && mustWait(step, earlier, isStuck)) return false;
    if (mayWait && !isStuck && this.#lacksSchema(step)) return false;
    if (step.failed?.after === this.#loaded) return false;
    this.#comingSchemas.delete(step.statement);
    let failure = await this.#run(step);
    const drop = step.failed && failure?.kind === "redundant" && step.ownDrop;
    if (drop) failure = await this.#run(drop) ?? await this.#run(step);
    if (!failure) {
      this.#loaded++;
      this.recorder.noteLoaded(step);
    } else if (!isAlreadyDone(step, failure)) {
      if (mayWait && failure.kind !== "syntax" && !step.isScriptRemoval) {
        step.failed = { failure, after: this.#loaded };
        return false;
      }
      await this.recorder.settle(step, failure);
    }
    return true;
  }

  /** Postgres passes over a missing schema in the search path, and would put a table in the next one. */
  #lacksSchema(step: Step): boolean {
    return [...this.#comingSchemas].some(([{ file }, name]) =>
      file !== step.statement.file && name !== undefined &&
      step.settings.some((setting) => setting.mentions(name))
    ) && !step.isScriptRemoval && !this.#comingSchemas.has(step.statement);
  }

  async #run(step: Step): Promise<Failure | undefined> {
    await this.#enter(step);
    return await this.target.run(step.statement);
  }

  /** Puts the session as the step's file had it at that point. */
  async #enter({ statement, settings }: Step): Promise<void> {
    const before = this.#session;
    this.#session = { settings, last: statement };
    if (before?.settings === settings) return;
    if (before) await this.target.endFile(before.last);
    for (const setting of settings) await this.target.run(setting.statement);
  }
}
