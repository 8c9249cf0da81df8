import type {
  CodeStyle,
  Room,
  Strictness,
  TsType,
} from "@safeql/core/internal/types";
import type { Node } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";

/** What the parts of a revision call on. Each method that gives text gives what takes the place of its node. */
export interface Reviser {
  workspace: Workspace;
  style: CodeStyle;
  mode: Strictness;
  /** The fields that were taken out. */
  removed: Set<Node>;
  matches(node: Node, type: TsType, mode?: Strictness): boolean;
  revise(node: Node, type: TsType, room: Room): string;
  /** The same, for a node that is no union and is known to be wrong. */
  reviseAlternative(node: Node, type: TsType, room: Room): string;
  /** Gives up on a node, and writes the type out. */
  replace(node: Node, type: TsType, room: Room): string;
  write(type: TsType, room: Room): string;
}
