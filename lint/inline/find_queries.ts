import type { TSESTree } from "@typescript-eslint/types";
import { isPlainName, ownsFile, patternOf } from "@safeql/core/internal/config";
import {
  type Project,
  type ProjectConnection,
  shownPath,
} from "@safeql/project/internal";
import type { Finding, ScriptFile } from "../rule_types/rule.ts";
import { Workspace } from "../syntax/workspace.ts";
import { calleeOf, type InlineQuery } from "./inline_query.ts";
import { calledNames, matchCall } from "./match_call.ts";
import { matchTemplate } from "./match_template.ts";
import { namedCalls } from "./named_calls.ts";
import { HookError } from "./plugin_hooks.ts";

export interface FoundQueries {
  /** In source order. */
  queries: InlineQuery[];
  /** Hooks that threw. */
  findings: Finding[];
  /** What they threw on. */
  failed: InlineQuery["node"][];
}

/** False only if the text surely has no query, so that it need not be parsed. */
export function mayHoldQueries(text: string, project: Project): boolean {
  const hasTemplate = text.includes("`");
  const mayHoldTemplate = hasTemplate &&
    project.connections.some(({ targets, hooks }) =>
      hooks.some(({ onTarget }) => onTarget) ||
      targets.filter((it) => !("call" in it)).map(patternOf).some((name) =>
        !isPlainName(name) ||
        text.includes(name.slice(name.lastIndexOf(".") + 1))
      )
    );
  const called = calledNames(project.connections);
  return mayHoldTemplate || (called !== undefined && text.search(called) >= 0);
}

/** The connections whose `include` and `exclude` allow a file. */
export function connectionsOf(
  path: string,
  { connections, dir }: Project,
): ProjectConnection[] {
  return connections.filter((it) =>
    !(it.include || it.exclude) || ownsFile(it, shownPath(path, dir))
  );
}

/** Finds which templates and calls are SQL, and for which connection. */
export function findQueries(
  file: ScriptFile,
  project: Project,
  workspace: Workspace = new Workspace(file, project.dir),
): FoundQueries {
  const found: FoundQueries = { queries: [], findings: [], failed: [] };
  const connections = connectionsOf(file.path, project);
  const called = calledNames(project.connections);
  const calls: TSESTree.CallExpression[] = called
    ? namedCalls(file, called)
    : [];
  for (const node of [...file.templates, ...calls]) {
    try {
      found.queries.push(
        ...node.type === "CallExpression"
          ? matchCall(node, connections, workspace)
          : [matchTemplate(node, connections, workspace) ?? []].flat(),
      );
    } catch (error) {
      if (!(error instanceof HookError)) throw error;
      found.failed.push(node);
      found.findings.push(error.findingAt(calleeOf(node)));
    }
  }
  found.queries.sort((a, b) => a.node.range[0] - b.node.range[0]);
  return found;
}
