/**
 * A value kept on each of some objects, under a key of its own. A `WeakMap` would do, but V8's quick
 * collections keep all its values, and through them the syntax tree of every file that has been checked.
 */
export class Attachment<Owner extends object, Value> {
  readonly #key = Symbol();

  get(owner: Owner): Value | undefined {
    return (owner as Record<symbol, Value>)[this.#key];
  }

  set(owner: Owner, value: Value): void {
    (owner as Record<symbol, Value>)[this.#key] = value;
  }
}
