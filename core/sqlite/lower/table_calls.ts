import type { Expr } from "sqlite3-parser";
import type { ValueType } from "../../describe/mod.ts";
import { unionOfShapes } from "../../infer/mod.ts";
import type { Relation } from "../schema/relation.ts";
import { INTEGER, NUMERIC, TEXT } from "../values/storage_classes.ts";

/** A virtual table as it is when called with these arguments. */
export function narrowTableCall(
  table: Relation,
  args: readonly Expr[],
): Relation {
  const [first] = args;
  const known = table.name === "json_each" && args.length === 1 &&
      first.type === "StringLiteral"
    ? jsonMembers(first.value)
    : undefined;
  return {
    ...table,
    columns: table.columns.map((column) =>
      // An FTS5 table's argument is a MATCH, which gives each row a rank.
      column.rank && first
        ? { ...column, nullable: false }
        : { ...column, ...known?.get(column.name) }
    ),
  };
}

/** The `key` and `value` that `json_each` finds in a constant array or object. */
function jsonMembers(text: string): Map<string, ValueType> | undefined {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    // SQLite also reads JSON5, whose members keep the types that any document's have.
    if (!(error instanceof SyntaxError)) throw error;
    return undefined;
  }
  if (typeof document !== "object" || document === null) return undefined;
  const array = Array.isArray(document);
  const key: [string, ValueType] = ["key", {
    shape: array ? INTEGER : TEXT,
    nullable: false,
  }];
  // An object may repeat a key, of which JavaScript keeps one value and SQLite all.
  const members = Object.values(document);
  if (!array && text.split(/"\s*:/).length > members.length + 1) {
    return new Map([key]);
  }
  const shapes = members.filter((member) => member !== null).map((member) =>
    typeof member === "number" || typeof member === "boolean" ? NUMERIC : TEXT
  );
  return new Map([key, ["value", {
    shape: unionOfShapes(shapes),
    nullable: members.includes(null) || members.length === 0,
  }]]);
}
