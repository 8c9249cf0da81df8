import { and, FALSE, type Formula, TRUE } from "./formula.ts";
import type { Relation } from "./scope.ts";
import { isPossible } from "./solver.ts";
import type { Value } from "./value.ts";

/** What may make a value null: another value's null, or something of its own. */
export type NullCause = Value | InheritedNull | OwnNull;

/** The null of `value` is passed on where `when` holds. */
interface InheritedNull {
  when: Formula;
  value: Value;
}

interface OwnNull {
  when: Formula;
  /** A clause that reads after "because". */
  reason: string;
  /** The user is likely to know of it, so it is named only if nothing else is to blame. */
  obvious?: boolean;
}

/** How many causes are looked into for one value. Shared values may be reached in very many ways. */
const CAUSES_TRIED = 200;

/** Why a value may be null on a row of which `facts` hold: a cause that the solver cannot rule out on such a row. */
export function nullReason(value: Value, facts: Formula): string {
  const pending: [NullCause, Formula][] = [[value, TRUE]];
  let obvious: string | undefined;
  for (let tried = 0; pending.length > 0 && tried < CAUSES_TRIED; tried++) {
    const [cause, reached] = pending.pop()!;
    const holds = and(reached, "isNull" in cause ? cause.isNull : cause.when);
    if (!isPossible(holds, facts)) continue;
    if ("reason" in cause) {
      if (!cause.obvious) return cause.reason;
      obvious ??= cause.reason;
      continue;
    }
    const inner = "isNull" in cause ? cause.causes ?? [] : [cause.value];
    for (const one of inner.toReversed()) pending.push([one, holds]);
  }
  return obvious ?? "SafeQL cannot prove that it has a value";
}

/** The causes of a null in a column whose rows are those of these relations. */
export function causesInColumn(
  relations: Pick<Relation, "columns" | "facts">[],
  index: number,
): NullCause[] {
  return relations.flatMap(({ columns, facts }) =>
    columns[index].isNull === FALSE
      ? []
      : [{ when: facts, value: columns[index] }]
  );
}
