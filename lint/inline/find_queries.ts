import type { TSESTree } from "@typescript-eslint/types";
import {
  isPlainName,
  matchTarget,
  type Target,
} from "@safeql/core/internal/config";
import type { Plugin, TargetMatch } from "@safeql/plugin-utils";
import type { Project, ProjectConnection } from "@safeql/project/internal";
import type { Finding, ScriptFile } from "../rule_types/rule.ts";
import { isTransparent, type Node, type Template } from "../syntax/nodes.ts";
import { Workspace } from "../syntax/workspace.ts";
import { calleeNames } from "./callee_names.ts";
import { methodCalls } from "./method_calls.ts";
import { callHook, HookError, targetContext } from "./plugin_hooks.ts";

/** A piece of SQL in a script, which a target or a plugin claims. It may turn out to be a fragment. */
export interface InlineQuery {
  /** A tagged template, or a call such as `sql.unsafe("…")` that a plugin claims. */
  node: Template | TSESTree.CallExpression;
  connection: ProjectConnection;
  /** What takes the annotation: `node`, or the wrapper's call. */
  holder: Template | TSESTree.CallExpression;
  target?: Target;
  claim?: { plugin: Plugin; match: TargetMatch };
}

export interface FoundQueries {
  /** In source order. */
  queries: InlineQuery[];
  /** Hooks that threw. */
  findings: Finding[];
}

/** False only if the text surely has no query, so that it need not be parsed. */
export function mayHoldQueries(text: string, project: Project): boolean {
  const hasTemplate = text.includes("`");
  return project.connections.some(({ targets, hooks }) =>
    hooks.some(({ onTarget, onCall }) =>
      (onTarget && hasTemplate) ||
      onCall?.methods.some((method) => text.includes(method))
    ) || hasTemplate && targets.some((target) => {
        const name = "tag" in target
          ? target.tag
          : "call" in target
          ? target.call
          : target.wrapper;
        return !isPlainName(name) ||
          text.includes(name.slice(name.lastIndexOf(".") + 1));
      })
  );
}

/** Finds which templates and calls are SQL, and for which connection. */
export function findQueries(
  file: ScriptFile,
  project: Project,
  workspace: Workspace = new Workspace(file, project.dir),
): FoundQueries {
  const found: FoundQueries = { queries: [], findings: [] };
  const methods = project.connections.flatMap(({ hooks }) =>
    hooks.flatMap((plugin) => plugin.onCall?.methods ?? [])
  );
  for (const node of [...file.templates, ...methodCalls(file, methods)]) {
    try {
      const query = matchQuery(node, project, workspace);
      if (query) found.queries.push(query);
    } catch (error) {
      if (!(error instanceof HookError)) throw error;
      found.findings.push(error.findingAt(calleeOf(node)));
    }
  }
  found.queries.sort((a, b) => a.node.range[0] - b.node.range[0]);
  return found;
}

export function calleeOf(node: InlineQuery["node"]): Node {
  return node.type === "CallExpression" ? node.callee : node.tag;
}

/** A connection whose `targets` name the query beats one whose plugin only claims it. */
function matchQuery(
  node: InlineQuery["node"],
  project: Project,
  workspace: Workspace,
): InlineQuery | undefined {
  let claimed: InlineQuery | undefined;
  for (const connection of project.connections) {
    const named = matchTargets(node, connection.targets);
    if (claimed && !named) continue;
    const claim = askPlugins(node, connection.hooks, workspace);
    if (claim === false || (node.type === "CallExpression" && !claim)) continue;
    if (named) return { node, connection, claim, ...named };
    if (claim) claimed = { node, connection, claim, holder: node };
  }
  return claimed;
}

function askPlugins(
  node: InlineQuery["node"],
  plugins: Plugin[],
  workspace: Workspace,
): InlineQuery["claim"] | false {
  for (const plugin of plugins) {
    const context = targetContext(workspace, {});
    let match: TargetMatch | false | undefined;
    if (node.type === "TaggedTemplateExpression") {
      match = callHook(
        plugin,
        "onTarget",
        () => plugin.onTarget?.({ node, context }),
      );
    } else if (
      plugin.onCall?.methods.includes(
        calleeNames(node.callee)[0].replace(/.*\./s, ""),
      )
    ) {
      match = callHook(
        plugin,
        "onCall",
        () => plugin.onCall!.handler({ node, context }),
      );
    }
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
  node: InlineQuery["node"],
  targets: Target[],
): Pick<InlineQuery, "target" | "holder"> | undefined {
  if (targets.length === 0) return undefined;
  const byTag = matchTarget(targets, { tag: calleeNames(calleeOf(node)) });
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
