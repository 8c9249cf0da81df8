import { comparisonTruth } from "./comparisons.ts";
import { not, or } from "./formula.ts";
import type { Relation, Run } from "./scope.ts";
import { isPossible } from "./solver.ts";

/** For each column, the first earlier one that has its name and, in every row, its value. */
export function sameColumns(
  { columns, facts }: Relation,
  names: string[],
  run: Run,
): (number | undefined)[] {
  return columns.map((column, index) => {
    const same = columns.slice(0, index).findIndex((other, at) =>
      names[at] === names[index] &&
      (other.key === column.key ||
        // As in `a.*, b.*`, where the join is on a column that both have.
        !isPossible(
          or(
            other.isNull,
            column.isNull,
            not(comparisonTruth("=", other, column, run)),
          ),
          facts,
        ))
    );
    return same < 0 ? undefined : same;
  });
}
