import type { FilePlace } from "@safeql/core/internal/describe";
import { escaped } from "@safeql/core/internal/text";

/** Something that the real database has and ours lacks. It is plain data, since it is cached with the schema. */
export interface Gap {
  /** A clause with no full stop, such as `extension "hll" is not in the embedded Postgres`. */
  cause: string;
  /** The next step, as a sentence. */
  advice: string;
  /** The first statement that it bore on. A gap that bore on none is no notice. */
  origin?: { index: number; place: FilePlace };
  leftOut: Part[];
  /** A pattern for the names that an extension or a platform has, as `StandIn.members` explains. */
  members?: string;
  /** It may be any function, type or operator that is missing. */
  isOpen?: true;
}

/** Something in a schema. Names are in lower case and have no schema. */
export interface Part {
  /**
   * `rules` are the named table's indexes, constraints, triggers and policies.
   * An `opaque type` is there by name alone, so that its tables load.
   */
  kind: "relation" | "column" | "rules" | "opaque type" | "other";
  name: string;
  /** A column's. */
  table?: string;
  /** We have it as it was before a change that was left out. */
  isStale?: true;
}

/** Stands for unknown text in a part's name. To the tokenizer it is a letter. */
export const UNKNOWN = "\ufffd";

/** Whether a part's name, which may have unknown text in it, can be `name`. */
export function mayBe(pattern: string, name: string): boolean {
  if (!pattern.includes(UNKNOWN)) return pattern === name;
  const pieces = pattern.split(UNKNOWN).map(escaped);
  return new RegExp(`^${pieces.join(".*")}$`, "s").test(name);
}

export function isSamePart(one: Part, other: Part): boolean {
  return one.name === other.name && one.table === other.table;
}

/** Adds a gap, unless one of that cause is there, and gives the one that is kept. */
export function addGap(gaps: Gap[], gap: Gap): Gap {
  return gaps.find(({ cause }) => cause === gap.cause) ??
    gaps[gaps.push(gap) - 1];
}
