import process from "node:process";

const AFTER_MS = 1000;
const EVERY_MS = 100;

/** A status line on a terminal, for work that has taken over a second. */
export class Progress {
  readonly #started = performance.now();
  readonly #timer?: ReturnType<typeof setInterval>;
  #drawnAt?: number;

  constructor(private text: string) {
    if (process.stderr.isTTY && process.env.TERM !== "dumb") {
      this.#timer = setInterval(() => this.#draw(), EVERY_MS);
    }
  }

  /** Also draws, since busy work gives the timer no turn. */
  update(text: string): void {
    this.text = text;
    if (this.#timer !== undefined) this.#draw();
  }

  /** Takes the line away. */
  stop(): void {
    clearInterval(this.#timer);
    if (this.#drawnAt !== undefined) process.stderr.write("\r\x1b[K");
    this.#drawnAt = undefined;
  }

  #draw(): void {
    const elapsed = performance.now() - this.#started;
    if (elapsed < AFTER_MS || elapsed - (this.#drawnAt ?? 0) < EVERY_MS) return;
    this.#drawnAt = elapsed;
    process.stderr.write(
      `\r\x1b[K${this.text} (${(elapsed / 1000).toFixed(1)} s)`,
    );
  }
}
