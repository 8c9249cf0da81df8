import type { CreateIndexStmt, Expr } from "sqlite3-parser";
import { withImpliedIndex } from "../../infer/mod.ts";
import type { Expression, UniqueIndex } from "../../relational/mod.ts";
import type { Relation, RelationIndex } from "../schema/relation.ts";
import { requireTree } from "../syntax/parse_statement.ts";
import { collate } from "./comparisons.ts";
import { lowerCondition, lowerExpression } from "./lower_expression.ts";
import type { Scope } from "./scope.ts";
import { traitsOf } from "./traits.ts";

/** What a unique index promises. `scope` sees the table's row as source `id`. */
export function lowerUniqueIndex(
  { sql, parts }: RelationIndex,
  { columns }: Relation,
  id: number,
  scope: Scope,
): UniqueIndex[] {
  const tree = sql === null ? undefined : requireTree(sql) as CreateIndexStmt;
  const where = tree?.whereClause && lowerCondition(tree.whereClause, scope);
  const values = parts.map(({ column }, i): Expression =>
    column < 0
      ? lowerExpression(withoutCollation(tree!.columns[i].expr), scope)
      : { kind: "column", source: id, index: column }
  );
  // Values that an index tells apart may be equal under their own collation.
  const holds = parts.map(({ column, collation }, i) =>
    column < 0
      ? !traitsOf(values[i]).collated
      : ["binary", collation].includes(columns[column].collation)
  );
  const isExact = (index: number): boolean =>
    columns[index].affinity === "text" && columns[index].collation === "binary";
  const indexes = holds.every(Boolean)
    ? withImpliedIndex({ id, parts: values, where }, isExact)
    : [];
  // It also serves comparisons that name its collations.
  const named = parts.map(({ collation }) => collation !== "binary");
  if (named.includes(true) && named.every((is, i) => is || holds[i])) {
    const collated = values.map((value, i) =>
      named[i] ? collate(parts[i].collation, value) : value
    );
    indexes.push({ id, parts: collated, where });
  }
  return indexes;
}

function withoutCollation(node: Expr): Expr {
  return node.type === "CollateExpr" ? withoutCollation(node.expr) : node;
}
