import type { RuleName } from "@safeql/core/internal/config";
import { digest } from "@safeql/project/internal";
import type { LintFile } from "../rule_types/rule.ts";

/** A pause this long means a person in an editor, not the next file of a run. */
const PAUSE_MS = 5000;
/** Looking for changes may take one part in this many of a run's time. */
const INVALIDATION_SHARE = 50;

/** A linter never says where one run ends and the next begins. This infers it from what is linted, and when. */
export class LintHistory {
  /** The digest of each file, when each rule last saw it. */
  readonly #seen = new Map<string, string>();
  /** Where each lasting fault was reported. */
  readonly #said = new Map<string, string>();
  #lastEnd = 0;
  #nextInvalidation = 0;
  #nextRetry = 0;

  /** Whether to look for changes on disk first, and whether to try a failed engine again. */
  begin(
    rule: RuleName,
    file: LintFile,
  ): { invalidate: boolean; retry: boolean } {
    const now = performance.now();
    const key = keyOf(rule, file);
    const [before, text] = [this.#seen.get(key), digest(file.text)];
    this.#seen.set(key, text);
    const paused = now - this.#lastEnd > PAUSE_MS;
    if (paused) this.#said.clear();
    const again = paused || before !== undefined;
    return {
      invalidate: again || now >= this.#nextInvalidation,
      // Someone who is typing must not wait for a silent server at every key.
      retry: before === text || (again && now >= this.#nextRetry),
    };
  }

  end(): void {
    this.#lastEnd = performance.now();
  }

  timeInvalidation(invalidate: () => void): void {
    const started = performance.now();
    invalidate();
    this.#nextInvalidation = started +
      (performance.now() - started) * INVALIDATION_SHARE;
  }

  failedAfter(ms: number): void {
    this.#nextRetry = Math.max(this.#nextRetry, performance.now() + ms);
  }

  /** A fault that stops every file is shown in the first, each time that one is linted. */
  maySay(message: string, rule: RuleName, file: LintFile): boolean {
    const here = keyOf(rule, file);
    if (!this.#said.has(message)) this.#said.set(message, here);
    return this.#said.get(message) === here;
  }
}

/** A component's next module is not the same file linted again. */
export function keyOf(rule: RuleName, file: LintFile): string {
  return `${rule} ${file.kind === "script" && file.part || 0} ${file.path}`;
}
