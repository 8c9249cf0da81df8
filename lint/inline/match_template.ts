import type { TSESTree } from "@typescript-eslint/types";
import { matchTarget, type Target } from "@safeql/core/internal/config";
import type { Plugin } from "@safeql/plugin-utils";
import type { ProjectConnection } from "@safeql/project/internal";
import {
  calleeNames,
  isTransparent,
  type Node,
  type Template,
} from "@safeql/project/internal/syntax";
import { textTag } from "../follow/text_tag.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { InlineQuery } from "./inline_query.ts";
import { callHook, HookError, targetContext } from "./plugin_hooks.ts";

/** The query that a tagged template is. A connection whose `targets` name it beats one whose plugin only claims it. */
export function matchTemplate(
  node: Template,
  connections: ProjectConnection[],
  workspace: Workspace,
): InlineQuery | undefined {
  let claimed: InlineQuery | undefined;
  for (const connection of connections) {
    const named = matchTargets(node, connection.targets);
    if (claimed && !named) continue;
    const claim = askPlugins(node, connection.hooks, workspace);
    if (claim === false) continue;
    if (named) {
      const isText = !node.typeArguments && textTag(node, workspace);
      return { node, connection, claim, ...named, ...isText && { text: node } };
    }
    if (claim) claimed = { node, connection, claim, holder: node };
  }
  return claimed;
}

/** Whether a plugin says that a template is not a query by itself. */
export function isRefused(
  node: Template,
  connections: ProjectConnection[],
  workspace: Workspace,
): boolean {
  try {
    return connections.some(({ hooks }) =>
      askPlugins(node, hooks, workspace) === false
    );
  } catch (error) {
    // That is a finding already.
    if (error instanceof HookError) return false;
    throw error;
  }
}

function askPlugins(
  node: Template,
  plugins: Plugin[],
  workspace: Workspace,
): InlineQuery["claim"] | false {
  for (const plugin of plugins) {
    const context = targetContext(workspace, {});
    const match = callHook(
      plugin,
      "onTarget",
      () => plugin.onTarget?.({ node, context }),
    );
    if (match === false) return false;
    if (match) return { plugin, match };
  }
  return undefined;
}

export function isTargetTag(tag: Node, targets: Target[]): boolean {
  return matchTarget(targets, { tag: calleeNames(tag) }) !== undefined;
}

/** Where a wrapper and a tag both match, the annotation is the wrapper's unless only the tag has one. */
function matchTargets(
  node: Template,
  targets: Target[],
): Pick<InlineQuery, "target" | "holder"> | undefined {
  if (targets.length === 0) return undefined;
  const byTag = matchTarget(targets, { tag: calleeNames(node.tag) });
  const around = targets.some((it) => "wrapper" in it) && enclosingCall(node);
  const byWrapper = around &&
    matchTarget(targets, {
      wrapper: calleeNames(around.call.callee),
      depth: around.depth,
    });
  if (
    byWrapper && !(byTag && node.typeArguments && !around.call.typeArguments)
  ) return { target: byWrapper, holder: around.call };
  return byTag && { target: byTag, holder: node };
}

/** The call of which the node is an argument, and how many arrays and spreads lie between them. */
function enclosingCall(
  node: Node,
): { call: TSESTree.CallExpression; depth: number } | undefined {
  let depth = 0;
  for (let parent = node.parent; parent; node = parent, parent = node.parent) {
    if (parent.type === "CallExpression") {
      return parent.callee === node ? undefined : { call: parent, depth };
    }
    if (parent.type === "ArrayExpression" || parent.type === "SpreadElement") {
      depth++;
    } else if (
      !isTransparent(parent) &&
      !(parent.type === "ConditionalExpression" && parent.test !== node)
    ) break;
  }
  return undefined;
}
