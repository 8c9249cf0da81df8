import type { TypeOptions } from "@safeql/core/internal/config";
import type {
  DescribeRequest,
  QueryError,
} from "@safeql/core/internal/describe";
import { DIALECTS, splitStatements } from "@safeql/core/internal/sql";
import {
  alternatives,
  declarationsOf,
  isKeyword,
  listVariants,
  overrideCast,
  parameterHint,
  type PartialCheck,
  type QueryPart,
  type RenderedSql,
  renderSql,
  type StaticType,
  tableChecks,
  valueKind,
} from "@safeql/core/internal/template";
import {
  type Encoding,
  encodingsOf,
  type Route,
} from "@safeql/core/internal/types";
import type { Finding, SkippedQuery } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { driverRoute } from "./driver_route.ts";
import type { InlineQuery } from "./inline_query.ts";

/** One statement to ask the engine about. */
export interface Statement {
  rendered: RenderedSql;
  request: DescribeRequest;
  /** Where the request's SQL starts in `rendered.sql`. */
  offset: number;
  /** The same statement with the casts that `overrides.types` implies. It is preferred if it is valid. */
  withCasts?: Statement;
  /** How its values are sent, if that is known. Each way that they may be is a statement, with one `rendered`. */
  encoding?: Encoding;
  /** It is sent only for unusual values, so it may widen the rows, and its faults are not reported. */
  rare?: true;
  /** It only stands for what is sent, so an error is reported only if it passes this. */
  isCertain?(error: QueryError): boolean;
  /** Why any other error leaves the query unchecked. Without it, the statement is only a part, and those mean nothing. */
  doubt?: string;
  /** A value is missing, which makes the others seem to be of the wrong type. */
  isMiscounted?: true;
}

export interface QueryPlan {
  statements: Statement[];
  /** Whether the statements' rows, merged, hold for every way that the query can come out. */
  representative: boolean;
  /** They run one after another, so the query has no one row type. */
  isScript: boolean;
  /** Some of it is not known, so its statements can only find errors. */
  skipped?: SkippedQuery;
  /** An option may change what its rows are. */
  hasOptions?: boolean;
  /** What is wrong with it, whatever the engine says. */
  faults?: Finding[];
}

/** Statements after which the schema may no longer be the one that we know. */
const CHANGES_SCHEMA = /^(?:create|alter|drop|do|set|call)\b/i;

const AFTER_CHANGE: Partial<Statement> = {
  isCertain: ({ message }) => message.includes("syntax error"),
  doubt: "An earlier statement in it changes the schema.",
};

/** The statements that a template can come out as. */
export function planTemplate(
  query: InlineQuery,
  parts: QueryPart[],
  workspace: Workspace,
): QueryPlan {
  const { dialect, types } = query.connection;
  const { variants, representative } = listVariants(parts);
  const statements = variants.flatMap((variant) => {
    const plain = statementsOf(renderSql(variant, dialect), query, workspace);
    const cast = renderSql(
      variant,
      dialect,
      ({ type }) =>
        plain[0].encoding && !mayDeclareType(type, types)
          ? undefined
          : overrideCast(type, types),
    );
    if (cast.sql === plain[0].request.sql) return plain;
    const casts = statementsOf(cast, query, workspace);
    return plain.map((it, index) => ({ ...it, withCasts: casts[index] }));
  });
  const { multipleStatements } = query.claim?.match ?? {};
  return planOf(query, statements, representative, multipleStatements);
}

/** Of a template that is not whole, only the tables that it names can be asked about. */
export function planKnownPart(
  { connection }: InlineQuery,
  parts: QueryPart[],
  skipped: SkippedQuery,
): QueryPlan {
  const checks = listVariants(parts).variants.flatMap((it) =>
    tableChecks(renderSql(it, connection.dialect))
  );
  const statements = [...new Map(checks.map((it) => [it.sql, it])).values()]
    .map(statementOfCheck);
  return { statements, representative: true, isScript: false, skipped };
}

export function statementOfCheck({ sql, ...check }: PartialCheck): Statement {
  return { ...check, request: { sql, parameters: [] } };
}

/** The statement, once for each way that the driver may declare its parameters. */
export function statementsOf(
  rendered: RenderedSql,
  query: InlineQuery,
  workspace: Workspace,
): Statement[] {
  const { sql, dialect } = rendered;
  const values = rendered.values.map(({ part }) => part);
  const parameters = values.map(({ type }) => parameterHint(type));
  const plain = { rendered, request: { sql, parameters }, offset: 0 };
  const { driver } = query.connection.types;
  if (!driver || values.length === 0) return [plain];

  const route = (): Route =>
    driverRoute(
      query,
      workspace,
      values.some(({ type }) =>
        alternatives(type).some((member) => isKeyword(member, "undefined"))
      ),
    );
  const statements = encodingsOf(driver, route).flatMap((
    encoding,
  ): Statement[] =>
    !DIALECTS[dialect].hasTypedParameters
      ? [{ ...plain, encoding }]
      : declarationsOf(values, encoding).map(({ hints, rare }) => ({
        ...plain,
        request: {
          sql,
          parameters: parameters.map((hint, i) => ({
            ...hint,
            ...hints[i],
          })),
        },
        encoding,
        rare,
      }))
  );
  return statements.length > 0 ? statements : [plain];
}

/** Only postgres.js lets an object name its own SQL type. */
function mayDeclareType(type: StaticType, { driver }: TypeOptions): boolean {
  return driver === "postgres-js" &&
    alternatives(type).some((member) =>
      /^(?:object|instance|unknown)$/.test(valueKind(member))
    );
}

/** The plan of these variants, with each split into its statements if the library takes several. */
export function planOf(
  query: InlineQuery,
  variants: Statement[],
  representative: boolean,
  multipleStatements?: boolean,
): QueryPlan {
  // With no values, node-postgres uses the simple protocol.
  const takesScripts = multipleStatements ??
    query.connection.types.driver === "pg";
  let isScript = false;
  const statements = variants.flatMap((variant) => {
    const { rendered } = variant;
    const maySplit = takesScripts && rendered.values.length === 0 &&
      variant.request.sql === rendered.sql;
    const pieces = maySplit
      ? splitStatements(rendered.sql, rendered.dialect)
      : [];
    if (pieces.length < 2) return [variant];
    isScript = true;
    const last = pieces.findIndex(({ text }) => CHANGES_SCHEMA.test(text));
    const isLater = (at: number): boolean => last >= 0 && at > last;
    // What follows a change of schema is left out of a template, and only tried in a string.
    return pieces.filter((_, at) => query.text || !isLater(at)).map((
      piece,
      at,
    ) => ({
      ...variant,
      ...isLater(at) && AFTER_CHANGE,
      request: { sql: piece.text, parameters: [] },
      offset: piece.start,
    }));
  });
  return { statements, representative, isScript };
}
