import { and, atom, type Formula, not } from "./formula.ts";

/** Hands out the names of one statement's unknowns. One key gets one name; no key gets a new one. */
export class Symbols {
  #terms = new Map<string, number>();
  #atoms = new Map<string, Formula>();
  #termCount = 0;
  #atomCount = 0;

  /** Names a value. */
  term(key?: string): number {
    if (key === undefined) return this.#termCount++;
    let term = this.#terms.get(key);
    if (term === undefined) this.#terms.set(key, term = this.term());
    return term;
  }

  /** Names something that is true or false of a row. */
  atom(key?: string): Formula {
    if (key === undefined) return atom(this.#atomCount++);
    let formula = this.#atoms.get(key);
    if (!formula) this.#atoms.set(key, formula = this.atom());
    return formula;
  }

  /** Formulas of which exactly one holds. */
  oneOf(count: number): Formula[] {
    const atoms = Array.from({ length: count - 1 }, () => this.atom());
    return Array.from(
      { length: count },
      (_, i) => and(...atoms.slice(0, i).map(not), ...atoms.slice(i, i + 1)),
    );
  }
}
