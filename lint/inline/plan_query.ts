import type { TSESTree } from "@typescript-eslint/types";
import type { DescribeRequest } from "@safeql/core/internal/describe";
import { splitStatements, tokenize } from "@safeql/core/internal/sql";
import {
  listVariants,
  overrideCast,
  parameterHint,
  type QueryPart,
  type RenderedSql,
  renderSql,
  UNRESOLVED,
} from "@safeql/core/internal/template";
import { spanOf, unwrap } from "../syntax/nodes.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";
import type { InlineQuery } from "./find_queries.ts";
import { fixedText } from "./fixed_text.ts";

/** One statement to ask the engine about. */
export interface Statement {
  rendered: RenderedSql;
  request: DescribeRequest;
  /** Where the request's SQL starts in `rendered.sql`. */
  offset: number;
  /** The same statement with the casts that `overrides.types` implies. It is preferred if it is valid. */
  withCasts?: Statement;
}

export interface QueryPlan {
  statements: Statement[];
  /** Whether the statements' rows, merged, hold for every way that the query can come out. */
  representative: boolean;
  /** They run one after another, so the query has no one row type. */
  isScript: boolean;
}

/** Statements after which the schema may no longer be the one that we know. */
const CHANGES_SCHEMA = /^(?:create|alter|drop|do|set|call)\b/i;

/** The statements that a template can come out as. */
export function planTemplate(
  query: InlineQuery,
  parts: QueryPart[],
): QueryPlan {
  const { dialect, types } = query.connection;
  const { variants, representative } = listVariants(parts);
  const statements = variants.map((variant) => {
    const plain = statementOf(renderSql(variant, dialect));
    const cast = renderSql(
      variant,
      dialect,
      (value) => overrideCast(value.type, types),
    );
    return cast.sql === plain.request.sql
      ? plain
      : { ...plain, withCasts: statementOf(cast) };
  });
  return planOf(query, statements, representative);
}

/** The statements of a call such as `sql.unsafe("… $1", [id])`, if its text is fixed. */
export function planCall(
  query: InlineQuery,
  call: TSESTree.CallExpression,
  workspace: Workspace,
): QueryPlan | undefined {
  const [text, list] = call.arguments.map(unwrap);
  const parts = text && fixedText(text, workspace);
  if (!parts) return undefined;
  const { dialect } = query.connection;
  const given = list?.type === "ArrayExpression" &&
      list.elements.every((item) => item && item.type !== "SpreadElement")
    ? list.elements
    : [];
  const { variants, representative } = listVariants(parts);
  const statements = variants.map((variant) => {
    const rendered = renderSql(variant, dialect);
    const tokens = tokenize(rendered.sql, dialect)
      .filter((token) => token.kind === "placeholder");
    for (let index = 0;; index++) {
      const token = tokens.find(({ text }) =>
        Number(text.slice(1)) === index + 1
      );
      if (!token) return statementOf(rendered);
      const value = given[index];
      const type = value ? expressionType(value, workspace) : UNRESOLVED;
      rendered.values.push({
        start: token.start,
        end: token.end,
        part: { kind: "value", type, place: spanOf(value ?? text) },
      });
    }
  });
  return planOf(query, statements, representative);
}

function statementOf(rendered: RenderedSql): Statement {
  const parameters = rendered.values.map(({ part }) =>
    parameterHint(part.type)
  );
  return { rendered, request: { sql: rendered.sql, parameters }, offset: 0 };
}

function planOf(
  query: InlineQuery,
  variants: Statement[],
  representative: boolean,
): QueryPlan {
  // With no values, node-postgres uses the simple protocol.
  const takesScripts = query.claim?.match.multipleStatements ||
    query.connection.types.driver === "pg";
  let isScript = false;
  const statements = variants.flatMap((variant) => {
    const { rendered } = variant;
    const maySplit = takesScripts && rendered.values.length === 0;
    const pieces = maySplit
      ? splitStatements(rendered.sql, rendered.dialect)
      : [];
    if (pieces.length < 2) return [variant];
    isScript = true;
    const last = pieces.findIndex(({ text }) => CHANGES_SCHEMA.test(text));
    return pieces.slice(0, last < 0 ? undefined : last + 1).map((piece) => ({
      rendered,
      request: { sql: piece.text, parameters: [] },
      offset: piece.start,
    }));
  });
  return { statements, representative, isScript };
}
