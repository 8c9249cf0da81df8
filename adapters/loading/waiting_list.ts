import type { Dialect } from "@safeql/core/internal/sql";
import { namesIn } from "../gaps/find_gap.ts";
import { isSamePart, type Part } from "../gaps/gap.ts";
import { missingName } from "../gaps/missing_name.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import type { Failure } from "./schema_target.ts";
import { type Effects, effectsOf } from "./statement_effects.ts";

/** A statement on its way into the database. Few fail or wait, so its words are read only on demand. */
export class Step {
  /** Its last failure, and how many statements had loaded by then. */
  failed?: { failure: Failure; after: number };
  #effects?: Effects;
  #names?: Set<string>;

  /** `settings` are its file's session statements so far. Steps that share them share the array. */
  constructor(
    readonly statement: SchemaStatement,
    readonly index: number,
    readonly settings: Step[],
    private readonly dialect: Dialect,
    private readonly previous?: Step,
  ) {}

  get effects(): Effects {
    return this.#effects ??= effectsOf(this.statement, this.dialect);
  }

  /** Whether it has the word, in a string or a routine's body too. */
  mentions(name: string): boolean {
    this.#names ??= namesIn(
      this.statement.text.replaceAll("'", " "),
      this.dialect,
    );
    return this.#names.has(name);
  }

  /** The DROP just before it in a SQL file that makes way for it. While it waited, another file may have filled the place. */
  get ownDrop(): Step | undefined {
    const { previous, statement: { file, fromCode } } = this;
    const isPair = !fromCode && previous?.statement.file === file &&
      /^drop\b/i.test(previous.statement.text) &&
      overlap(previous.effects.removes, this.effects.makes);
    return isPair ? previous : undefined;
  }

  /** A script's DROP or RENAME. Run any later than its place, it could undo what follows it. */
  get isScriptRemoval(): boolean {
    return !!this.statement.fromCode && this.effects.removes.length > 0;
  }
}

/**
 * Whether a step must stay behind `earlier`, the waiting steps of its own file. A SQL file keeps its
 * order while anything else will load. After that, and in a script, whose order is only that of its
 * source, a step may pass those whose result it cannot undo.
 */
export function mustWait(
  step: Step,
  earlier: Step[],
  isStuck: boolean,
): boolean {
  if (earlier.length === 0) return false;
  if (!isStuck && !step.statement.fromCode) return true;
  const { subject, makes, removes } = step.effects;
  return earlier.some((other) => {
    const theirs = other.effects;
    if (step.isScriptRemoval) return overlap(removes, theirs.makes);
    if (removes.some(({ name }) => other.mentions(name))) return true;
    if (subject === undefined || subject !== theirs.subject) return false;
    // It may be the very table or column that the other waits for.
    const added = makes.filter(isNew);
    return added.length === 0 ||
      overlap(added, [...theirs.makes.filter(isNew), ...theirs.removes]);
  });
}

/** Of steps that will never load, the one that does not fail merely for want of another. */
export function rootFailure(waiting: Step[]): Step {
  const failed = waiting.filter((step) => step.failed);
  return failed.find((step) => {
    const missing = missingName(step.failed!.failure.message);
    return !waiting.some((other) =>
      other !== step &&
      other.effects.makes.some((part) =>
        isNew(part) && part.name === missing?.name
      )
    );
  }) ?? failed[0];
}

function isNew({ kind, isStale }: Part): boolean {
  return kind !== "rules" && !(kind === "column" && isStale);
}

function overlap(some: Part[], others: Part[]): boolean {
  return some.some((one) =>
    others.some((other) => other.kind !== "rules" && isSamePart(one, other))
  );
}
