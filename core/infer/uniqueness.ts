import type {
  Expression,
  Join,
  Select,
  Source,
  SourceId,
} from "../relational/mod.ts";
import type { Relation } from "./scope.ts";
import {
  isSameExpression,
  type Node,
  nodesWithin,
  withoutLabels,
} from "./walk.ts";

/** That `subject` equals `other`. */
interface Equality {
  subject: Expression;
  other: Expression;
}

/** A search for the sources of a FROM clause that can supply only one row. */
interface Search {
  relations: ReadonlyMap<SourceId, Relation>;
  /** Expressions that are given one non-null value. */
  given: Expression[];
  pinned: Set<SourceId>;
}

/** The `isUnique` of a SELECT whose sources are `relations`. */
export function selectUniqueness(
  select: Select,
  relations: Search["relations"],
): Relation["isUnique"] {
  const answers = new Map<string, boolean>();
  return (columns) => {
    const answer = answers.get(columns.join()) ??
      isUniqueSelect(select, relations, columns);
    answers.set(columns.join(), answer);
    return answer;
  };
}

function isUniqueSelect(
  select: Select,
  relations: Search["relations"],
  columns: number[],
): boolean {
  const { grouping } = select;
  if (select.expands || grouping?.sets) return false;
  const given = columns.map((index) => select.columns[index]);
  const search = { relations, given, pinned: new Set<SourceId>() };
  const equalities = equalitiesIn(select.where);
  // A column that a group's row shows need not hold for the rest of the group, unless it is a key.
  if (grouping) {
    search.given = given.filter((column) =>
      grouping.keys.some((key) => isSameExpression(key, column))
    );
  }
  if (!select.from || pin(select.from, equalities, search)) return true;

  const known = [...equalities, ...equalitiesIn(select.having)];
  const isSettled = (expression: Expression): boolean =>
    isEquated(expression, known, search) || isFixed(expression, search);
  return Boolean(
    grouping?.keys.every(isSettled) ||
      select.distinct && select.columns.every(isSettled),
  );
}

/** The sources of which one row at most is in the rows of `from` that pass `where`. */
export function pinnedSources(
  from: Source,
  where: Expression | undefined,
  relations: Search["relations"],
): Set<SourceId> {
  const search = { relations, given: [], pinned: new Set<SourceId>() };
  pin(from, equalitiesIn(where), search);
  return search.pinned;
}

/**
 * Pins what it can of a source, and says whether that is all of it. An `optional` source may also
 * be a row of nulls, which only an equality from outside rules out.
 */
function pin(
  source: Source,
  equalities: Equality[],
  search: Search,
  optional = false,
): boolean {
  if (source.kind === "join") {
    const inside = optional ? [] : equalitiesIn(source.on);
    for (;;) {
      const before = search.pinned.size;
      if (pinSides(source, equalities, inside, search, optional)) return true;
      if (search.pinned.size === before) return false;
    }
  }
  const { id } = source;
  if (search.pinned.has(id)) return true;
  const relation = search.relations.get(id)!;
  const columns = [...relation.columns.keys()].filter((index) =>
    isEquated({ kind: "column", source: id, index }, equalities, search)
  );
  if (optional && columns.length === 0) return false;
  // A lateral source has other rows for each row that it reads.
  if (!relation.isUnique(columns) || !readsOnlyPinned(source, search)) {
    return false;
  }
  search.pinned.add(id);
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

function equalitiesIn(condition: Expression | undefined): Equality[] {
  const both = (a: Expression, b: Expression): Equality[] => [
    { subject: a, other: b },
    { subject: b, other: a },
  ];
  switch (condition?.kind) {
    case "and":
      return condition.args.flatMap(equalitiesIn);
    case "call":
      return condition.comparison === "=" && !condition.loose
        ? both(condition.args[0], condition.args[1])
        : [];
    case "in":
      return condition.list.length === 1 && !condition.loose
        ? both(condition.operand, condition.list[0])
        : [];
    default:
      return [];
  }
}

/** Whether the expression equals one non-null value, perhaps through a chain of equalities. */
function isEquated(
  expression: Expression,
  equalities: Equality[],
  search: Search,
): boolean {
  const chain = [expression];
  for (const link of chain) {
    if (search.given.some((given) => isSameExpression(given, link))) {
      return true;
    }
    for (const { subject, other } of equalities) {
      if (!isSameExpression(subject, link)) continue;
      if (isFixed(other, search)) return true;
      const isNew = !chain.some((seen) => isSameExpression(seen, other));
      if (isNew && withoutLabels(other).kind === "column") chain.push(other);
    }
  }
  return false;
}

/** Whether the expression has one value on all the rows. */
function isFixed(expression: Expression, search: Search): boolean {
  for (const node of nodesWithin([expression])) {
    if (node.kind === "call" && node.volatile) return false;
    if (readsUnpinned(node, search)) return false;
  }
  return !readsOtherRows(expression);
}

/** Aggregates and window functions depend on more than the current row, except inside a subquery. */
function readsOtherRows(expression: Expression): boolean {
  const nodes = [...nodesWithin([expression])];
  const nested = nodesWithin(
    nodes.flatMap((node) => node.kind === "subquery" ? [node.query] : []),
  );
  return nodes.some((node) =>
    (node.kind === "aggregate" || node.kind === "window") && !nested.has(node)
  );
}

function readsOnlyPinned(source: Source, search: Search): boolean {
  return ![...nodesWithin([source])].some((node) =>
    readsUnpinned(node, search)
  );
}

function readsUnpinned(node: Node, { relations, pinned }: Search): boolean {
  return "source" in node && node.source !== undefined &&
    relations.has(node.source) && !pinned.has(node.source);
}
