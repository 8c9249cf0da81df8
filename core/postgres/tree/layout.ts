/**
 * A sequence of field names. All the nodes that have the same one share it, so that reading a tree,
 * which is mostly field names, need not cut out and hash each of them.
 */
export class Layout {
  /** The layout that this one was last extended to, and is likely to be again. */
  likely?: Layout;
  readonly size: number;
  readonly #extensions = new Map<string, Layout>();
  #indexes?: Map<string, number>;

  /** `last` is the last name, and `before` the layout of the others. The empty layout has neither. */
  constructor(readonly last: string = "", readonly before?: Layout) {
    this.size = before ? before.size + 1 : 0;
  }

  /** This layout with one more name. */
  extended(name: string): Layout {
    let layout = this.#extensions.get(name);
    if (!layout) this.#extensions.set(name, layout = new Layout(name, this));
    return this.likely = layout;
  }

  /** The position of each name, in order. */
  get indexes(): Map<string, number> {
    return this.#indexes ??= new Map(namesOf(this).map((name, i) => [name, i]));
  }
}

function namesOf(layout: Layout): string[] {
  const names: string[] = [];
  for (; layout.before; layout = layout.before) names.push(layout.last);
  return names.reverse();
}
