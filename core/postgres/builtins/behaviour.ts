import type { Shape } from "../../describe/mod.ts";
import type { Call, Expression } from "../../relational/mod.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { FunctionEntry } from "../catalog/entries.ts";
import type { TreeNode } from "../tree/tree_node.ts";

/** One call of a built-in function. */
export interface CallSite {
  node: TreeNode;
  /** The whole statement, or view, that it is in. */
  statement: TreeNode;
  entry: FunctionEntry;
  args: Expression[];
  /** The shape that the result's type alone gives. */
  declared: Shape;
  /** No argument is passed by name, or as a VARIADIC array. */
  isPositional: boolean;
  catalog: Catalog;
}

/** What is known of a call beyond what the catalog says. */
export type Behaviour = (
  site: CallSite,
) => Partial<
  Pick<Call, "nulls" | "nullReason" | "strict" | "shape" | "elements">
>;
