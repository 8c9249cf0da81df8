import type { TargetContext } from "@safeql/plugin-utils";
import {
  isInside,
  lookUp,
  moduleOf,
  type Node,
} from "@safeql/project/internal/syntax";
import { referencesTo } from "../syntax/mentions.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { type Origin, originOf } from "./origin.ts";
import { importsIn } from "./packages.ts";

/**
 * What our own plugins may ask of the code, with no checker. It comes with their context, since a
 * config may load them as another copy of this package.
 */
export interface SourceReader {
  originOf(node: Node): Origin | undefined;
  /** The packages that a node's file imports. */
  importsOf(node: Node): string[];
  /** Where its file uses the variable that an identifier declares. */
  referencesTo(id: Node): Node[];
}

/** A context as our hosts make it. `PluginTestDriver` gives no `source`. */
export type SourceContext = TargetContext & { source?: SourceReader };

export function sourceReader(workspace: Workspace): SourceReader {
  return {
    originOf: (node) => originOf(node, workspace),
    importsOf: (node) => importsIn(moduleOf(node).text),
    referencesTo: (id) =>
      id.type === "Identifier"
        ? lookUp(id, id.name, "value").flatMap(referencesTo)
          .filter((it) => !isInside(it, id))
        : [],
  };
}
