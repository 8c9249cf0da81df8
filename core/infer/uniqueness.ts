import type {
  Expression,
  Join,
  Select,
  Source,
  SourceId,
} from "../relational/mod.ts";
import { memoize } from "../text/memoize.ts";
import { equalitiesIn, type Equality } from "./equalities.ts";
import {
  equatedTerms,
  fixingEqualities,
  type Fixings,
  isEquated,
  isFixed,
  readsOpenSource,
} from "./fixed_values.ts";
import { and, type Formula, not, TRUE } from "./formula.ts";
import { locksRows } from "./repeatability.ts";
import { innerScope, type Known, type Relation, type Scope } from "./scope.ts";
import { isPossible } from "./solver.ts";
import type { JoinedRows } from "./sources.ts";
import { isSameExpression } from "./walk.ts";

export const NOTHING_KNOWN: Known = { facts: TRUE, terms: [] };

/** The rows of a FROM clause that pass its WHERE, with what every search in them shares. */
interface Input {
  rows: JoinedRows;
  /** Each source's own row is bound here, which no outer join has padded. */
  scope: Scope;
  equalities: (condition: Expression | undefined) => Equality[];
  /** What holds of a source's rows, given what holds around the clause. One question gets one object, so that it can key a cache. */
  factsOf: (around: Formula) => (id: SourceId) => Formula;
}

/** A search for the sources of a FROM clause that can supply only one row. */
interface Search extends Input, Fixings {
  known: Known;
  pinned: Set<SourceId>;
}

function inputOf(rows: JoinedRows, outer: Scope): Input {
  const scope = innerScope(outer, rows.bindings, TRUE);
  return {
    rows,
    scope: innerScope(outer, rows.unpadded, TRUE),
    equalities: memoize((condition) => fixingEqualities(condition, scope)),
    factsOf: memoize((around) =>
      memoize((id) => and(around, rows.facts, rows.bindings.get(id)!.present))
    ),
  };
}

function searchOf(input: Input, given: Expression[], known: Known): Search {
  const open = new Set(input.rows.relations.keys());
  return { ...input, given, known, open, pinned: new Set() };
}

/** The `isUnique` of a SELECT. The facts of `rows` include its WHERE. */
export function selectUniqueness(
  select: Select,
  rows: JoinedRows,
  outer: Scope,
): Relation["isUnique"] {
  let input: Input | undefined;
  const answersGiven = memoize((_: Formula) => new Map<string, boolean>());
  return (columns, known = NOTHING_KNOWN) => {
    const answers = answersGiven(known.facts);
    const key = `${columns} ${known.terms} ${known.repeated}`;
    const answer = answers.get(key) ??
      isUniqueSelect(select, input ??= inputOf(rows, outer), columns, known);
    answers.set(key, answer);
    return answer;
  };
}

function isUniqueSelect(
  select: Select,
  input: Input,
  columns: number[],
  known: Known,
): boolean {
  const { grouping } = select;
  if (select.expands || grouping?.sets) return false;
  const given = columns.map((index) => select.columns[index]);
  // What a group's row shows need not hold for the rest of the group, unless it is a key.
  const search = grouping
    ? searchOf(
      input,
      given.filter((column) =>
        grouping.keys.some((key) => isSameExpression(key, column))
      ),
      { ...NOTHING_KNOWN, repeated: known.repeated },
    )
    : searchOf(input, given, known);
  const equalities = input.equalities(select.where);
  if (!select.from || pin(select.from, equalities, search)) {
    return !known.repeated || search.open.size === 0;
  }
  if (known.repeated && locksRows(select)) return false;

  const all = [...equalities, ...equalitiesIn(select.having)];
  const isSettled = (expression: Expression): boolean =>
    isEquated(expression, all, search) || isFixed(expression, search);
  return Boolean(
    grouping?.keys.every(isSettled) || select.distinctOn?.every(isSettled) ||
      select.distinct && select.columns.every(isSettled),
  );
}

/** The sources of which one row at most is in the rows of `from` that pass `where`, as the facts of `rows` say they do. */
export function pinnedSources(
  from: Source,
  where: Expression | undefined,
  rows: JoinedRows,
  outer: Scope,
): Set<SourceId> {
  const search = searchOf(inputOf(rows, outer), [], NOTHING_KNOWN);
  pin(from, search.equalities(where), search);
  return search.pinned;
}

/**
 * Pins what it can of a source, and says whether that is all of it. An `optional` source may also
 * be a row of nulls, which only a condition from outside rules out.
 */
function pin(
  source: Source,
  equalities: Equality[],
  search: Search,
  optional = false,
): boolean {
  if (source.kind !== "join") {
    return search.pinned.has(source.id) ||
      pinRelation(source, equalities, search, optional);
  }
  const inside = optional ? [] : search.equalities(source.on);
  for (;;) {
    const before = search.pinned.size;
    if (pinSides(source, equalities, inside, search, optional)) return true;
    if (search.pinned.size === before) return false;
  }
}

function pinRelation(
  source: Exclude<Source, Join>,
  equalities: Equality[],
  search: Search,
  optional: boolean,
): boolean {
  const { id } = source;
  const { rows, scope, known } = search;
  const relation = rows.relations.get(id)!;
  const columns = [...relation.columns.keys()].filter((index) =>
    isEquated({ kind: "column", source: id, index }, equalities, search)
  );
  const own = {
    facts: search.factsOf(known.facts)(id),
    terms: [...known.terms, ...equatedTerms(equalities, search, scope)],
  };
  if (!relation.isUnique(columns, own)) return false;
  // A lateral source has other rows for each row that it reads.
  if (readsOpenSource(source, search)) return false;
  if (
    optional && columns.length === 0 && isPossible(
      not(rows.bindings.get(id)!.present),
      and(known.facts, rows.facts),
    )
  ) return false;

  search.pinned.add(id);
  // A join may read it again for each row of another source, and match another row each time.
  const isSteady = !scope.run.rescansSubqueries || source.kind === "table" ||
    relation.isUnique(columns, { ...own, repeated: true });
  if (isSteady) search.open.delete(id);
  return true;
}

function pinSides(
  join: Join,
  outside: Equality[],
  on: Equality[],
  search: Search,
  optional: boolean,
): boolean {
  const [first, second] = join.type === "right"
    ? [join.right, join.left]
    : [join.left, join.right];
  const all = [...outside, ...on];
  const isInner = join.type === "inner";
  const isFull = join.type === "full";
  const firstPinned = pin(
    first,
    isInner ? all : outside,
    search,
    optional || isFull,
  );
  // One preserved row finds its matches or one row of nulls, never both.
  const secondPinned = isInner || firstPinned
    ? pin(second, all, search, optional)
    : pin(second, outside, search, true);
  return firstPinned && secondPinned;
}
