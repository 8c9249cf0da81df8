/** SQL that SQLite took, but that we cannot read. */
export class UnreadableSql extends Error {}

/** A name that is not in scope, or is so twice. */
export class UnresolvedName extends Error {
  constructor(
    /** With its qualifier. */
    readonly written: string,
    readonly position: number,
    /** What could stand in its place. */
    readonly candidates: string[],
  ) {
    super(`cannot resolve ${written}`);
  }
}

/** Collects the causes for which a statement's types are looser than they should be. */
export class Fallbacks {
  #causes = new Set<string>();

  /** Runs some work, and gives the causes that arose in it. */
  during<T>(work: () => T): { value: T; causes: string[] } {
    const outer = this.#causes;
    const inner = this.#causes = new Set();
    try {
      return { value: work(), causes: [...inner] };
    } finally {
      this.#causes = outer;
    }
  }

  note(...causes: string[]): void {
    for (const cause of causes) this.#causes.add(cause);
  }

  /** Nothing, with the cause noted, if `subject` cannot be analysed. SQLite took it, so it is valid. */
  attempt<T>(subject: string, analyse: () => T): T | undefined {
    try {
      return analyse();
    } catch (error) {
      this.note(
        `SafeQL cannot analyse ${subject} (${
          causeOf(error)
        }), so types are loose.`,
      );
      return undefined;
    }
  }
}

function causeOf(error: unknown): string {
  if (error instanceof UnreadableSql || error instanceof UnresolvedName) {
    return error.message;
  }
  return error instanceof RangeError && /stack/i.test(error.message)
    ? "it is nested too deeply"
    : `a bug in SafeQL: ${error}`;
}
