// A foreign key promises a row: where none of its columns is null, its target has a row that equals them.
import type {
  Expression,
  Select,
  Source,
  SourceId,
  Table,
} from "../relational/mod.ts";
import { conjunctsOf, sidesOf } from "./equalities.ts";
import { evaluate } from "./expressions.ts";
import { and, FALSE, type Formula, not, TRUE } from "./formula.ts";
import type { Match, Relation, Run, Scope } from "./scope.ts";
import type { JoinedRows } from "./sources.ts";
import type { Value } from "./value.ts";
import { withoutLabels } from "./walk.ts";

/** One side of an equality. It has no `source` if it comes from outside the query. */
interface Side {
  value: Value;
  source?: SourceId;
  index?: number;
}

type Link = [Side, Side];

/** Records the keys of a table's row, and gives the table's `hasRow`. */
export function followForeignKeys(
  table: Table,
  columns: Value[],
  run: Run,
): Relation["hasRow"] {
  if (!run.readsSnapshot) return undefined;
  for (const { target, pairs } of table.foreignKeys ?? []) {
    const key = pairs.map(({ own, name }) => ({ value: columns[own], name }));
    run.references.push({ target, key });
  }
  return (matches) => {
    const reference = matches.length > 0 &&
      run.references.find(({ target, key }) =>
        target === table.identity &&
        matches.every((match) =>
          key.some(({ value, name }) =>
            value.term === match.value.term &&
            name === table.columns[match.column].name
          )
        )
      );
    if (!reference) return FALSE;
    const values = [...matches, ...reference.key].map(({ value }) => value);
    return and(...values.map(({ isNull }) => not(isNull)));
  };
}

/**
 * Infers rows that need not all be of one moment, so that no foreign key holds between them and others.
 * A write or a lock follows a row to its latest version, and a volatile function takes a new snapshot.
 */
export function outsideSnapshot<T>(run: Run, infer: () => T): T {
  const { readsSnapshot } = run;
  run.readsSnapshot = false;
  const result = infer();
  run.readsSnapshot = readsSnapshot;
  return result;
}

/** A condition under which the relation surely has a row with these values. */
export function surelyHasRow(
  relation: Relation,
  matches: Match[] = [],
): Formula {
  if (relation.inhabited && matches.length === 0) return TRUE;
  return relation.hasRow?.(matches) ?? FALSE;
}

/** The `hasRow` of a SELECT. `scope` sees `rows`. */
export function selectHasRow(
  select: Select,
  rows: JoinedRows,
  scope: Scope,
): Relation["hasRow"] {
  const { from, where } = select;
  if (!from || select.grouping || select.having || select.expands) {
    return undefined;
  }
  if (select.locks) return undefined;
  return (matches) => {
    const picks = select.distinct || select.distinctOn;
    const links = matches.map(({ column, value }): Link | undefined => {
      const own = sideOf(select.columns[column], scope);
      return own && !picks ? [own, { value }] : undefined;
    });
    return findRow(from, [...links, ...linksIn(where, scope)], rows, scope);
  };
}

/** A condition under which some row of a source surely passes `on`. `scope` sees `rows`. */
export function surelyMatches(
  source: Source,
  on: Expression | undefined,
  rows: JoinedRows,
  scope: Scope,
): Formula {
  return findRow(source, linksIn(on, scope), rows, scope);
}

/** Nothing stands for each part that is no equality of columns, and so may fail for any row. */
function linksIn(
  condition: Expression | undefined,
  scope: Scope,
): (Link | undefined)[] {
  return conjunctsOf(condition)
    .filter((part) => part.kind !== "constant" || part.value !== true)
    .map((part) => {
      const [a, b] = sidesOf(part)?.map((side) => sideOf(side, scope)) ?? [];
      return a && b && [a, b];
    });
}

function sideOf(expression: Expression, scope: Scope): Side | undefined {
  const column = withoutLabels(expression);
  return column.kind === "column"
    ? { ...column, value: evaluate(column, scope) }
    : undefined;
}

function findRow(
  source: Source,
  links: (Link | undefined)[],
  rows: JoinedRows,
  scope: Scope,
): Formula {
  if (!links.every((link) => link !== undefined)) return FALSE;
  if (source.kind !== "join") {
    const matches = links.flatMap((link): Match[] => {
      const [own, other] = link[0].source === source.id
        ? link
        : link.toReversed();
      return own.source === source.id && other.source !== source.id
        ? [{ column: own.index!, value: other.value }]
        : [];
    });
    return matches.length === links.length
      ? surelyHasRow(rows.relations.get(source.id)!, matches)
      : FALSE;
  }

  const { type, left, right } = source;
  if (type === "full") return FALSE;
  if (type !== "inner") {
    const [kept, optional] = type === "left" ? [left, right] : [right, left];
    return links.some((link) => touches(link, optional))
      ? FALSE
      : findRow(kept, links, rows, scope);
  }
  const all = [...links, ...linksIn(source.on, scope)];
  if (!all.every((link) => link !== undefined)) return FALSE;
  /** Every row of the first side must lead to one of the second. */
  const inOrder = (first: Source, second: Source): Formula => {
    const later = all.filter((link) => touches(link, second));
    if (findRow(second, later, rows, scope) !== TRUE) return FALSE;
    const earlier = all.filter((link) => !later.includes(link));
    return findRow(first, earlier, rows, scope);
  };
  const found = inOrder(left, right);
  // Any other source may be lateral, and have no rows until the left side has one.
  return found === FALSE && right.kind === "table"
    ? inOrder(right, left)
    : found;
}

function touches(link: Link, source: Source): boolean {
  return source.kind === "join"
    ? touches(link, source.left) || touches(link, source.right)
    : link.some((side) => side.source === source.id);
}
