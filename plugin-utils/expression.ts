import type { TSESTree } from "@typescript-eslint/types";
import type ts from "typescript";

/** What `onExpression` is given. The first use of any field but `precedingSQL` loads the checker. */
export interface ExpressionContext {
  /** The query up to this expression, with earlier expressions already replaced. */
  readonly precedingSQL: string;
  readonly checker: ts.TypeChecker;
  readonly parser: {
    readonly esTreeNodeToTSNodeMap: { get(node: TSESTree.Node): ts.Node };
  };
  readonly tsNode: ts.Node;
  readonly tsType: ts.Type;
  readonly tsTypeText: string;
}

/**
 * What an interpolated expression stands for:
 *
 * - a string is SQL in which each `$N` is a new, untyped placeholder, as in `"$N::jsonb"`;
 * - a list is SQL put together from parts;
 * - `false` skips the whole query;
 * - `undefined` leaves it to the next plugin, and then to SafeQL.
 */
export type ExpressionResult = string | SqlPart[] | false | undefined;

/** A piece of the SQL that an expression stands for. */
export type SqlPart =
  /** SQL, exactly as written. */
  | string
  /**
   * A placeholder, checked against `type`, or else against the node's own type. Faults are shown at the node.
   * Set `sent` if the driver does not get the value as it is, because the library makes untyped `"text"`
   * of it, gives it to JSON.stringify (`"json"`), or writes it into the SQL as a `"literal"`.
   * Set `oid` if the library declares a Postgres type for it.
   */
  | {
    value: TSESTree.Expression;
    type?: ts.Type;
    sent?: "text" | "json" | "literal";
    oid?: number;
  }
  /** Whatever this other expression would stand for if it were interpolated here. Plugins are asked about it. */
  | { expression: TSESTree.Expression }
  /**
   * SQL that is written elsewhere. A tagged template is inlined; a constant, an import or a conditional
   * is followed, and plugins are asked about what it leads to. Anything else skips the query.
   */
  | { fragment: TSESTree.Expression }
  /** A string that the library writes into the SQL as it is, read as a `call` target's would be. */
  | { text: TSESTree.Expression }
  /** Alternatives, which are all checked. Those chosen by `on` vary with it: give one for each of its values, sorted. */
  | { oneOf: SqlPart[][]; on?: TSESTree.Expression }
  /** Skips the whole query. `check --verbose` shows the reason. */
  | { skip: string }
  /** Reports the query as invalid, with this message: the library would throw here. */
  | { invalid: string };
