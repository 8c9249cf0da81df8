import { lastName, type Node, unwrap } from "@safeql/project/internal/syntax";
import { originOf } from "../follow/origin.ts";
import {
  type Expression,
  type HelperContext,
  type HelperPart,
  joinedParts,
} from "./helper_context.ts";

const HELPERS = /^(?:raw|join|empty)$/;

/** `Prisma.raw(text)`, `Prisma.join(list)` and `Prisma.empty`. */
export function prismaParts(
  expression: Node,
  context: HelperContext,
): HelperPart[] | undefined {
  const node = unwrap(expression);
  // The runtime's own name for `Prisma.sql`.
  if (node.type === "TaggedTemplateExpression") {
    return lastName(node.tag) === "sqltag" && isPrismas(node.tag, context)
      ? [{ fragment: expression as Expression }]
      : undefined;
  }
  const helper = node.type === "CallExpression" ? unwrap(node.callee) : node;
  const name = lastName(helper) ?? "";
  if (!HELPERS.test(name) || !isPrismas(helper, context)) return undefined;
  if (node.type !== "CallExpression") return name === "empty" ? [] : undefined;
  const [first, ...texts] = node.arguments as Expression[];
  if (name === "raw") return first && [{ text: first }];
  const [glue = [","], prefix = [], suffix = []]: HelperPart[][] = texts.map((
    text,
  ) => [{ text }]);
  return [...prefix, ...joinedParts(first, glue, context), ...suffix];
}

/** The client may be generated anywhere, and re-exported from there, so its namespace's name is enough. */
function isPrismas(helper: Node, { workspace }: HelperContext): boolean {
  if (
    helper.type === "MemberExpression" && lastName(helper.object) === "Prisma"
  ) return true;
  const origin = originOf(helper, workspace);
  return typeof origin === "string" &&
    /^(?:@prisma\/client|sql-template-tag):(?:Prisma\.)?\w+$/.test(origin);
}
