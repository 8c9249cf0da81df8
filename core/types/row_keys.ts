import type { Driver } from "../config/connection.ts";
import type { ColumnDescription } from "../describe/description.ts";
import { groupBy } from "../text/group_by.ts";

/**
 * Of several columns with one name, these drivers' rows have the first, and the others' the last.
 * tests/drivers/repeated_columns_test.ts checks that.
 */
export const KEEPS_FIRST: Driver[] = ["libsql"];

const STAR = /^(?:(?:[\w$\P{ASCII}]+|"[^"]+"|`[^`]+`|\[[^\]]+\])\s*\.\s*)*\*/u;

/** A column whose value an earlier one with its key does not have, though a row can hold only one. */
export interface KeyClash {
  key: string;
  column: ColumnDescription;
  earlier: ColumnDescription;
}

/**
 * The column that each key of a row holds. A key may repeat where no value is lost by accident: the
 * columns have one value or, as in `select t.*, x as name`, a written one is meant to replace a star's.
 */
export function rowKeys(
  columns: ColumnDescription[],
  sql: string,
  keyOf: (name: string) => string,
  driver: Driver | undefined,
): { kept: ColumnDescription[]; clashes: KeyClash[] } {
  const isStar = ({ position }: ColumnDescription): boolean | undefined =>
    position === undefined ? undefined : STAR.test(sql.slice(position));
  const valueOf = (column: ColumnDescription): number =>
    column.sameAs ?? columns.indexOf(column);
  const groups = [...groupBy(columns, ({ name }) => keyOf(name))];
  const keepsFirst = driver && KEEPS_FIRST.includes(driver);
  return {
    kept: groups.map(([, all]) => all.at(keepsFirst ? 0 : -1)!),
    clashes: groups.flatMap(([key, all]) => {
      const column = all.at(-1)!;
      const earlier = all.slice(0, -1).find((it) =>
        valueOf(it) !== valueOf(column) &&
        !(isStar(it) && isStar(column) === false)
      );
      return earlier ? { key, column, earlier } : [];
    }),
  };
}
