// Prisma's and Drizzle's helpers are known by their imports alone, so a target that names their tags needs no plugin.
import type { Node } from "@safeql/project/internal/syntax";
import { drizzleParts } from "./drizzle.ts";
import type { HelperContext, HelperPart } from "./helper_context.ts";
import { prismaParts } from "./prisma.ts";

/** The SQL that an interpolated expression stands for, if it is one of those libraries' own. */
export function helperParts(
  node: Node,
  context: HelperContext,
): HelperPart[] | undefined {
  return prismaParts(node, context) ?? drizzleParts(node, context);
}
