import type { TSESTree } from "@typescript-eslint/types";
import type ts from "typescript";
import type { PluginResolvedTarget } from "./resolved_target.ts";

/** The way to TypeScript's types. The first use of either field loads the checker, so try syntax first. */
export interface TargetContext {
  readonly checker: ts.TypeChecker;
  readonly parser: {
    readonly esTreeNodeToTSNodeMap: { get(node: TSESTree.Node): ts.Node };
  };
}

/** How to check a query that a plugin has claimed. */
export interface TargetMatch {
  /** Check the SQL only. */
  skipTypeAnnotations?: boolean;
  /** Compares the result with what the code declares, in place of the annotation check. */
  typeCheck?(context: TypeCheckContext): TypeCheckReport | undefined;
  /** How the annotation wraps the row, such as `"{type}[]"`. A matching entry of `targets` overrides it. */
  transform?: string;
  /** How the library renames columns. A matching entry of `targets` overrides it. */
  fieldTransform?: "camel" | "snake" | "pascal" | "screaming snake";
  /** With `"tuple"` a row is `[number, string]`, and column names may repeat. */
  rows?: "object" | "tuple";
  /** The text may hold several statements. If it does, each is checked and no annotation is. */
  multipleStatements?: boolean;
}

/** What `typeCheck` is given, once the SQL is known to be valid. */
export interface TypeCheckContext extends TargetContext {
  node: TSESTree.TaggedTemplateExpression;
  /** One row of the result. */
  output: PluginResolvedTarget;
  sourceCode: { text: string; getText(node?: TSESTree.Node): string };
  /** A type as text that does not depend on the order of fields or members. */
  getComparableString(target: PluginResolvedTarget): string;
}

/** A mismatch that `typeCheck` found. */
export interface TypeCheckReport {
  message: string;
  /** What to underline; the tag when left out. */
  node?: TSESTree.Node;
  /** Replaces `node` with `text`. */
  fix?: { node: TSESTree.Node; text: string };
}
