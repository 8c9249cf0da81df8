import { LIMITS } from "../errors/limits.ts";
import type { ChoicePart, QueryPart, Variant } from "./query_part.ts";

/** The branch taken for each key. */
type Picks = ReadonlyMap<string, number>;

export interface Variants {
  variants: Variant[];
  /** Whether their row types, merged, hold for the combinations that were left out too. */
  representative: boolean;
}

/** Every combination of branches or, past `LIMITS.variants`, enough of them to hold each branch once. */
export function listVariants(parts: QueryPart[]): Variants {
  const all = combinations(parts, () => undefined);
  if (all) {
    const variants = all.map((picks) => flatten(parts, picks, () => 0).variant);
    return { variants, representative: true };
  }

  // A clause that may be absent can narrow a column only by being there, so the widest rows are
  // among the combinations of the other choices.
  const bare = combinations(parts, emptyBranch);
  const branches = pathsToBranches(parts, new Map());
  const variants = [...bare ?? [], ...branches].map((picks) =>
    flatten(parts, picks, (choice) => emptyBranch(choice) ?? 0).variant
  );
  const keys = new Set(branches.flatMap((picks) => [...picks.keys()]));
  return { variants, representative: bare !== undefined || keys.size === 1 };
}

function emptyBranch(choice: ChoicePart): number | undefined {
  const index = choice.branches.findIndex((branch) =>
    branch.every((part) => part.kind === "text" && part.sql.trim() === "")
  );
  return index < 0 ? undefined : index;
}

/** Stops at the first choice that neither `picks` nor `otherwise` settles, and returns it as `open`. */
function flatten(
  parts: QueryPart[],
  picks: Picks,
  otherwise: (choice: ChoicePart) => number | undefined,
): { variant: Variant; open?: ChoicePart } {
  const taken = new Map(picks);
  const variant: Variant = [];
  const pending = parts.toReversed();
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind !== "choice") {
      variant.push(part);
      continue;
    }
    const branch = taken.get(part.key) ?? otherwise(part);
    if (branch === undefined) return { variant, open: part };
    taken.set(part.key, branch);
    for (const inner of part.branches[branch].toReversed()) pending.push(inner);
  }
  return { variant };
}

/** Every way to settle the choices that `fixed` leaves open, unless there are too many. */
function combinations(
  parts: QueryPart[],
  fixed: (choice: ChoicePart) => number | undefined,
): Picks[] | undefined {
  const settled: Picks[] = [];
  const pending: Picks[] = [new Map()];
  for (let picks = pending.pop(); picks; picks = pending.pop()) {
    const { open } = flatten(parts, picks, fixed);
    if (!open) settled.push(picks);
    for (let branch = open?.branches.length ?? 0; branch-- > 0;) {
      pending.push(new Map(picks).set(open!.key, branch));
    }
    if (settled.length + pending.length > LIMITS.variants) return undefined;
  }
  return settled;
}

/** For each branch that can be reached, the picks that lead to it. */
function pathsToBranches(parts: QueryPart[], above: Picks): Picks[] {
  return parts.flatMap((part) => {
    if (part.kind !== "choice") return [];
    return part.branches.flatMap((branch, index) => {
      if ((above.get(part.key) ?? index) !== index) return [];
      const picks = new Map(above).set(part.key, index);
      return [picks, ...pathsToBranches(branch, picks)];
    });
  });
}
