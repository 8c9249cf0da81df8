import { type Nested, outermost, words } from "./brackets.ts";
import type { Piece } from "./read_pieces.ts";

/**
 * What must stay as written in a SQLite statement. Postgres folds unquoted names, but SQLite takes
 * a result's keys from the text: an alias keeps its case, and an expression without one is its own key.
 */
export interface WrittenKeys {
  /** The indexes of names that keep their case. */
  names: Set<number>;
  /** For the first piece of each expression that is a key, the index after its last. */
  expressions: Map<number, number>;
}

/**
 * Who reads a SELECT's keys. In a `result`, a plain column has the name that its table declares,
 * however it is written. A `source`, such as a view or a subquery in FROM, passes on the written name.
 */
type Use = "result" | "source" | "value";

const COMPOUND = words("union intersect except");
const AFTER_RESULTS = words(
  "from where group having order limit union intersect except ;",
);
const VALUE_CLAUSES = words("select returning where having set order limit");
const CONSTANTS = words(
  "null true false current_date current_time current_timestamp",
);
const PRAGMA_VALUES = words("on off true false wal normal full memory");
const NOT_ALIASES = words("isnull notnull");
const CONSTRAINTS = words("constraint primary unique check foreign");

/** Finds the keys. `isSubquery` says that the statement may be placed inside another. */
export function sqliteKeys(
  statement: Nested,
  isSubquery: boolean,
): WrittenKeys {
  const keys: WrittenKeys = { names: new Set(), expressions: new Map() };
  const { pieces } = statement;
  const verb = pieces[0].word;
  const defines = verb === "create" || verb === "alter";
  // SQLite wraps a compound query in a subquery to sort it by a collation.
  const isWrapped = pieces.some(({ word }) => COMPOUND.has(word)) &&
    pieces.some(({ word }) => word === "collate");
  const use = defines || isSubquery || isWrapped ? "source" : "result";
  readQuery(statement, 0, pieces.length, use, keys);
  if (defines) readDefinition(statement, keys);

  // In these places a bare word is a string.
  for (const [index, { word }] of pieces.entries()) {
    const before = pieces[index - 1];
    const isText = verb === "pragma"
      ? index > 2 && !PRAGMA_VALUES.has(word)
      : verb === "attach" || verb === "vacuum"
      ? index > 0 && !["database", "as", "into"].includes(word)
      : defines && !CONSTANTS.has(word) &&
        ((before?.word === "default" && pieces[index - 2].word !== "set") ||
          pieces[index - 4]?.word === "raise");
    if (isText) keys.names.add(index);
  }
  return keys;
}

function readQuery(
  statement: Nested,
  start: number,
  end: number,
  use: Use,
  keys: WrittenKeys,
): void {
  const { pieces, closers } = statement;
  const level = outermost(statement, start, end);
  let clause = "";
  let selectUse = use;
  for (const [position, index] of level.entries()) {
    const { word } = pieces[index];
    const closer = closers.get(index);
    if (closer !== undefined) {
      const before = pieces[index - 1];
      if (word === "(" && isColumnList(pieces, closer)) {
        for (let at = index + 1; at < closer; at++) keys.names.add(at);
      }
      const isValue = VALUE_CLAUSES.has(clause) || word === "case" ||
        before?.kind === "operator" || before?.word === "in" ||
        before?.word === "exists";
      readQuery(
        statement,
        index + 1,
        closer,
        isValue ? "value" : "source",
        keys,
      );
    } else if (word === "returning") {
      readResults(statement, level, position + 1, end, "result", keys);
    } else if (word === "select") {
      readResults(statement, level, position + 1, end, selectUse, keys);
    } else if (word === "into" || COMPOUND.has(word)) selectUse = "value";
    if (VALUE_CLAUSES.has(word) || isFromClause(pieces, index)) clause = word;
  }
}

function isFromClause(pieces: Piece[], index: number): boolean {
  return pieces[index].word === "from" &&
    pieces[index - 1]?.word !== "distinct";
}

/** Whether the bracket names the columns of a CTE or a view, as in `t (a, b) as (select …)`. */
function isColumnList(pieces: Piece[], closer: number): boolean {
  return pieces[closer + 1]?.word === "as" &&
    /^(?:\(|not|materialized|select|with|values)$/.test(
      pieces[closer + 2]?.word,
    );
}

function readResults(
  statement: Nested,
  level: number[],
  from: number,
  end: number,
  use: Use,
  keys: WrittenKeys,
): void {
  if (use === "value") return;
  const { pieces } = statement;
  if (/^(?:distinct|all)$/.test(pieces[level[from]]?.word)) from++;
  let start = level[from] ?? end;
  for (let position = from; position <= level.length; position++) {
    const index = level[position] ?? end;
    const word = pieces[index]?.word;
    const isLast = index === end || word === "select" || word === "returning" ||
      (word === "from" ? isFromClause(pieces, index) : AFTER_RESULTS.has(word));
    if (!isLast && word !== ",") continue;
    if (index > start) readResult(pieces, start, index, use, keys);
    if (isLast) return;
    start = index + 1;
  }
}

function readResult(
  pieces: Piece[],
  start: number,
  end: number,
  use: Use,
  keys: WrittenKeys,
): void {
  const last = pieces[end - 1];
  const before = end - start > 1 ? pieces[end - 2] : undefined;
  if (last.text === "*" && (!before || before.word === ".")) return;
  if (isColumn(pieces.slice(start, end))) {
    if (use === "source") keys.names.add(end - 1);
    return;
  }
  const hasAlias = before?.word === "as" ||
    (isName(last) && !NOT_ALIASES.has(last.word) && last.word !== "end" &&
      (before?.word === ")" || isColumn(pieces.slice(start, end - 1))));
  if (hasAlias) keys.names.add(end - 1);
  else keys.expressions.set(start, end);
}

function isName({ kind, word }: Piece): boolean {
  return kind === "quoted name" ||
    (kind === "word" && word !== "not" && !CONSTANTS.has(word));
}

function isColumn(pieces: Piece[]): boolean {
  return pieces.length % 2 === 1 &&
    pieces.every((piece, at) => at % 2 ? piece.word === "." : isName(piece));
}

/** The names that DDL declares become the keys of later queries. */
function readDefinition(statement: Nested, keys: WrittenKeys): void {
  const { pieces, closers } = statement;
  const wordAt = (index: number): string => pieces[index]?.word ?? "";
  const kind = pieces.slice(0, 4).findIndex(({ word }) =>
    word === "table" || word === "view"
  );
  if (kind < 0) return;
  let name = kind + (wordAt(kind + 1) === "if" ? 4 : 1);
  if (wordAt(name + 1) === ".") name += 2;
  keys.names.add(name);

  if (wordAt(0) === "alter") {
    for (let at = name + 1; at < pieces.length; at++) {
      if (
        /^(?:add|column|to)$/.test(wordAt(at - 1)) && wordAt(at) !== "column"
      ) {
        keys.names.add(at);
      }
    }
  } else if (wordAt(name + 1) === "using") {
    // A virtual table's module reads its arguments as text.
    const closer = closers.get(name + 3);
    if (closer) keys.expressions.set(name + 3, closer + 1);
  } else if (closers.has(name + 1)) {
    for (const at of outermost(statement, name + 2, closers.get(name + 1)!)) {
      const isFirst = at === name + 2 || wordAt(at - 1) === ",";
      if (isFirst && !CONSTRAINTS.has(wordAt(at))) keys.names.add(at);
    }
  }
}
