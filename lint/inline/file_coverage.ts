import type { Project } from "@safeql/project/internal";
import { moduleOf, type Node } from "@safeql/project/internal/syntax";
import { unclaimedStatements } from "../coverage/unclaimed.ts";
import type { Coverage } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { connectionsOf } from "./find_queries.ts";
import { isRefused } from "./match_template.ts";
import type { FilePlan } from "./plan_file.ts";

/** The statements that a file's queries leave out, and those of other files that they take in. */
export function fileCoverage(
  { read, unfollowed, calls }: FilePlan,
  project: Project,
  workspace: Workspace,
): Omit<Coverage, "trials"> {
  const { path } = workspace.file;
  const connections = connectionsOf(path, project);
  const isHere = (node: Node): boolean => moduleOf(node).path === path;
  const unclaimed = unclaimedStatements({
    read: [...read].filter(isHere),
    unfollowed,
    isIncluded: connections.length > 0,
    isTaken: (node) =>
      node.type === "TaggedTemplateExpression"
        ? isRefused(node, connections, workspace)
        : calls.has(node),
  }, workspace);
  const uses = [...read].filter((node) => !isHere(node))
    .map((node) => `${moduleOf(node).path}:${node.range[0]}`);
  return { unclaimed, uses };
}
