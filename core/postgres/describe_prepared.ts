import { UNANALYSED } from "../describe/mod.ts";
import type {
  ColumnDescription,
  DescribeRequest,
  Description,
  PreparedStatement,
  QueryDescription,
  QueryError,
} from "../describe/mod.ts";
import { inferStatement } from "../infer/mod.ts";
import { isSignificant, tokenize } from "../sql/mod.ts";
import { conformed } from "./conform.ts";
import { describeParameter } from "./describe_parameter.ts";
import { explainOmission } from "./explain_failure.ts";
import { withFallback } from "./fall_back.ts";
import type { Schema } from "./lower/level.ts";
import { lowerStatement } from "./lower/query.ts";
import { computedShape } from "./lower/types.ts";
import { columnOffsets } from "./tree/positions.ts";
import type { TreeNode } from "./tree/tree_node.ts";

/** Describes a statement that Postgres accepted. `query` is the root of its tree, if one came. */
export function describePrepared(
  request: DescribeRequest,
  prepared: PreparedStatement,
  query: TreeNode | undefined,
  schema: Schema,
): Description {
  return withFallback(
    schema,
    () =>
      query && !query.has("utilityStmt")
        ? describeQuery(request, prepared, query, schema)
        : describeWithoutQuery(request, prepared, query !== undefined, schema),
    (bare) => describeByTypes(request, prepared, bare),
  );
}

function describeWithoutQuery(
  request: DescribeRequest,
  prepared: PreparedStatement,
  isUtility: boolean,
  schema: Schema,
): QueryDescription {
  const plain = describeByTypes(request, prepared, schema);
  const [first] = tokenize(request.sql, "postgres")
    .filter((token) => isSignificant(token) && token.text !== ";");
  if (!first) return plain;
  if (isUtility) return describeUtility(first.text.toLowerCase(), plain);
  const cause = prepared.tree === undefined
    ? "The server does not show how it analyses queries, so every column is nullable."
    : "The server's analysis of the query is malformed, so every column is nullable.";
  return { ...plain, fallbacks: [cause] };
}

function describeQuery(
  { sql, parameters: hints }: DescribeRequest,
  prepared: PreparedStatement,
  query: TreeNode,
  schema: Schema,
): Description {
  const statement = lowerStatement(query, schema);
  const [omission] = statement.omissions;
  if (omission) {
    return explainOmission(sql, omission.relation.name, omission.columns);
  }

  const { columns, nullReasons, sameColumns, parameters, rowCount } =
    inferStatement(
      statement,
      hints,
    );
  const rule = statement.query.kind === "write" && statement.query.rewritten;
  if (rule && columns.length > prepared.columns.length) {
    return explainRule(rule, sql);
  }
  const offsets = columnOffsets(sql, query);
  const same = sameColumns(prepared.columns.map(({ name }) => name));
  return {
    kind: "query",
    parameters: prepared.parameterOids.map((oid, i) =>
      describeParameter(
        oid,
        parameters[i] ?? { nullable: false },
        hints[i],
        schema,
      )
    ),
    columns: prepared.columns.map((
      { name, typeOid },
      i,
    ): ColumnDescription => ({
      name,
      type: conformed(columns[i], typeOid, schema),
      ...offsets[i] !== undefined && { position: offsets[i] },
      ...nullReasons[i] && { nullReason: nullReasons[i] },
      ...same[i] !== undefined && { sameAs: same[i] },
    })),
    rowCount,
  };
}

/** Postgres sends the rows of a rule's statement only if it is the same command as the one that it replaces. */
function explainRule(rule: string, sql: string): QueryError {
  return {
    kind: "error",
    message:
      `RETURNING gives no rows here: the DO INSTEAD rule "${rule}" runs another kind of statement in this one's place`,
    hint: "Remove RETURNING, or write the rule's statement yourself.",
    position: tokenize(sql, "postgres").findLast(({ text }) =>
      /^returning$/i.test(text)
    )?.start,
  };
}

/** What Describe alone says: any number of rows, in which anything may be null. */
function describeByTypes(
  request: DescribeRequest,
  { parameterOids, columns }: PreparedStatement,
  schema: Schema,
): QueryDescription {
  return {
    kind: "query",
    parameters: parameterOids.map((oid, i) =>
      describeParameter(
        oid,
        {
          nullable: request.parameters[i]?.nullable ?? true,
        },
        request.parameters[i],
        schema,
      )
    ),
    columns: columns.map(({ name, typeOid }) => ({
      name,
      type: { shape: computedShape(typeOid, schema), nullable: true },
      nullReason: UNANALYSED,
    })),
    rowCount: columns.length > 0 ? "many" : "none",
  };
}

function describeUtility(
  keyword: string,
  plain: QueryDescription,
): QueryDescription {
  if (plain.rowCount === "none") return plain;
  if (keyword === "call") return { ...plain, rowCount: "one" };
  // SHOW ALL has several columns, with nulls among them.
  const showsOne = keyword === "show" && plain.columns.length === 1;
  if (keyword !== "explain" && !showsOne) return plain;
  return {
    ...plain,
    columns: plain.columns.map(({ name, type }) => ({
      name,
      type: { ...type, nullable: false },
    })),
    rowCount: showsOne ? "one" : "many",
  };
}
