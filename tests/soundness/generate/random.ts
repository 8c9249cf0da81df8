/** Choices that a seed decides, by the Mulberry32 generator. */
export class Random {
  constructor(private state: number) {}

  /** Choices that these numbers decide together. Neighbouring numbers give unrelated choices. */
  static of(...numbers: number[]): Random {
    return new Random(
      numbers.reduce((state, it) => Math.imul(state ^ it, 0x9e3779b1), 0),
    );
  }

  /** A whole number from `min` to `max`. */
  between(min: number, max: number): number {
    return min + Math.floor(this.#fraction() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.#fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  /** Up to `count` of the items, in any order. */
  sample<T>(items: readonly T[], count: number): T[] {
    const rest = [...items];
    return Array.from(
      { length: Math.min(count, items.length) },
      () => rest.splice(this.between(0, rest.length - 1), 1)[0],
    );
  }

  /** From `min` to `max` things. */
  several<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(min, max) }, (_, i) => make(i));
  }

  /** Some text, or none. */
  maybe(probability: number, make: () => string): string {
    return this.chance(probability) ? make() : "";
  }

  #fraction(): number {
    let bits = this.state = this.state + 0x6d2b79f5 | 0;
    bits = Math.imul(bits ^ bits >>> 15, bits | 1);
    bits ^= bits + Math.imul(bits ^ bits >>> 7, bits | 61);
    return ((bits ^ bits >>> 14) >>> 0) / 2 ** 32;
  }
}
