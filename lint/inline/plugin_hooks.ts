import type {
  ExpressionContext,
  Plugin,
  TargetContext,
} from "@safeql/plugin-utils";
import { moduleOf, type Node, spanOf } from "@safeql/project/internal/syntax";
import type { Finding } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { Arguments } from "../follow/follow_expression.ts";
import { sourceReader } from "../follow/source_reader.ts";
import { narrowest } from "../follow/read_condition.ts";

/** A plugin's hook threw, or returned nonsense. */
export class HookError extends Error {
  constructor(plugin: string, hook: string, cause: unknown) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(`Plugin ${plugin} failed in ${hook}: ${reason}`);
  }

  findingAt(node: Node): Finding {
    return { ...spanOf(node), messageId: "pluginError", message: this.message };
  }
}

/** A failure on one query is a finding there, and the rest of the file is still checked. */
export function failureAt(callee: Node, error: unknown): Finding {
  return error instanceof HookError ? error.findingAt(callee) : {
    ...spanOf(callee),
    messageId: "typeInferenceFailed",
    message: `The types in this query could not be read: ${
      error instanceof Error ? error.message : error
    }. Put // safeql-ignore above it to skip it.`,
  };
}

/** Runs a synchronous hook. Whatever goes wrong in it becomes a `HookError`. */
export function callHook<T>(plugin: Plugin, hook: string, call: () => T): T {
  try {
    const result = call();
    if (result instanceof Promise) {
      result.catch(() => {});
      throw new Error("it returned a promise, but must be synchronous.");
    }
    return result;
  } catch (error) {
    if (error instanceof HookError) throw error;
    throw new HookError(plugin.name, hook, error);
  }
}

/**
 * Adds the checker's fields to `rest`. Nothing is loaded until a plugin uses one.
 * Inside an inlined helper, a parameter that was `given` a literal maps to that literal.
 */
export function targetContext<Rest extends object>(
  workspace: Workspace,
  rest: Rest,
  given: Arguments = new Map(),
): Rest & TargetContext {
  const get = (written: Node) => {
    const node = narrowest(written, workspace, given);
    return workspace.checking().nodeAt(moduleOf(node).path, node);
  };
  return Object.defineProperties(rest, {
    checker: { enumerable: true, get: () => workspace.checking().checker },
    source: { get: () => sourceReader(workspace) },
    parser: { enumerable: true, value: { esTreeNodeToTSNodeMap: { get } } },
  }) as Rest & TargetContext;
}

export function expressionContext(
  workspace: Workspace,
  node: Node,
  precedingSQL: string,
  given: Arguments,
): ExpressionContext {
  const context: ExpressionContext = targetContext(workspace, {
    precedingSQL,
    get tsNode() {
      return context.parser.esTreeNodeToTSNodeMap.get(node);
    },
    get tsType() {
      return context.checker.getTypeAtLocation(context.tsNode);
    },
    get tsTypeText() {
      return context.checker.typeToString(context.tsType);
    },
  }, given);
  return context;
}
