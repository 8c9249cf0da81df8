import { type Dialect, DIALECTS } from "./dialect.ts";
import type { Token } from "./tokenize.ts";

const HEAD_WORDS = 6;
const RULE = /^create (?:or replace )?rule /;

/**
 * Finds the semicolon that ends one statement. Only three kinds of statement hold others: a routine
 * with `BEGIN ATOMIC`, a rule's bracketed actions, and a SQLite trigger. Brackets count nowhere
 * else, so that one unclosed bracket does not swallow the statements after it.
 */
export class StatementEnd {
  readonly #dialect: Dialect;
  #head = "";
  #count = 0;
  #previous = "";
  #brackets = 0;
  #bodies = 0;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** Takes each significant token in turn, and says whether it is the closing semicolon. */
  isAt(token: Token): boolean {
    const text = token.kind === "word"
      ? token.text.toLowerCase()
      : token.kind === "punctuation"
      ? token.text
      : "?";
    if (text === ";" && this.#bodies === 0) {
      if (this.#brackets === 0 || !RULE.test(this.#head)) return true;
    }
    if (this.#count < HEAD_WORDS) this.#head += `${text} `;
    this.#count++;

    let opened = false;
    if (text === "(") this.#brackets++;
    else if (text === ")") this.#brackets = Math.max(0, this.#brackets - 1);
    // The END of a CASE, or a column called end, never stands where a statement would start.
    else if (text === "end" && this.#previous === ";" && this.#bodies > 0) {
      this.#bodies--;
    } else if (this.#opensBody(text)) {
      this.#bodies++;
      opened = true;
    }
    this.#previous = opened ? ";" : text;
    return false;
  }

  #opensBody(text: string): boolean {
    if (this.#bodies > 0 || this.#brackets > 0) return false;
    const { head, opener } = DIALECTS[this.#dialect].body;
    return opener.test(`${this.#previous} ${text}`) && head.test(this.#head);
  }
}
