import { escaped } from "@safeql/core/internal/text";
import {
  type Binding,
  isFunction,
  moduleOf,
  type Node,
} from "@safeql/project/internal/syntax";
import { mentionsOf } from "./mentions.ts";
import { nodesAt } from "./nodes_at.ts";

/** The source of a regular expression for what follows the target of an assignment. */
export const ASSIGNS: string = String
  .raw`\s*(?:(?:[-+*/?|&]{1,2})?=(?![=>])|\+\+|--)`;

/**
 * Names the stretch of code in which `node`, a variable or a path from it or from `this`, keeps one
 * value. It is empty if nothing assigns to it. `path` is the text after its root.
 */
export function stretchOf(
  node: Node,
  binding: Binding | undefined,
  path: string,
): string {
  const { program, text } = moduleOf(node);
  const steps = path.replaceAll("?.", ".").split(/(?=[.[])/).filter(Boolean);
  const isConstant = binding?.kind !== "parameter" &&
    !(binding?.node.type === "VariableDeclarator" &&
      binding.node.parent.kind !== "const");
  const paths = steps.map((_, n) => escaped(steps.slice(0, n + 1).join("")));
  if (!isConstant) paths.push("");
  if (paths.length === 0) return "";
  const assigns = new RegExp(`^(?:${paths.join("|")})${ASSIGNS}`);

  const own = enclosing(node, isFunction);
  const mentions = binding ? mentionsOf(binding) : Array.from(
    text.slice(...own.range).matchAll(/\bthis\b/g),
    ({ index }) => {
      const at = own.range[0] + index;
      return { at, before: "", after: text.slice(at + 4, at + 200) };
    },
  );
  const assignments = mentions.filter(({ before, after }) =>
    (assigns.test(after) && !/\b(?:const|let|var)\s+$/.test(before)) ||
    (!isConstant &&
      (/(?:\+\+|--)$/.test(before) ||
        /^[\w$\s,:]*[\]}]\s*=(?![=>])/.test(after)))
  );
  if (assignments.length === 0) return "";
  // Another function may be called between any two statements.
  const isElsewhere = assignments.some(({ at }) =>
    enclosing(nodesAt(program, at).at(-1)!, isFunction) !== own
  );
  const [start] = enclosing(
    node,
    (it) =>
      isFunction(it) ||
      (isElsewhere ? /(?:Statement|Declaration)$/ : /^(?:For|While|DoWhile)/)
        .test(it.type),
  ).range;
  return `@${start}.${
    assignments.filter(({ at }) => at < node.range[0]).length
  }`;
}

function enclosing(node: Node, test: (node: Node) => boolean): Node {
  while (node.type !== "Program" && !test(node)) node = node.parent!;
  return node;
}
