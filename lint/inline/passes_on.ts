import {
  lastNamesOf,
  matchesName,
  type Target,
} from "@safeql/core/internal/config";
import {
  lastName,
  lookUp,
  type Node,
  propertyName,
  unwrap,
} from "@safeql/project/internal/syntax";

/** Whether some SQL is only the parameter of a function that a `call` target names, whose callers are checked. */
export function passesOn(text: Node, targets: Target[]): boolean {
  let node = unwrap(text);
  if (node.type === "ObjectExpression") {
    const [first] = node.properties;
    node = first?.type === "Property" ? first.value : node;
  }
  while (node.type === "MemberExpression") node = unwrap(node.object);
  const [binding] = node.type === "Identifier"
    ? lookUp(node, node.name, "value")
    : [];
  const name = binding?.kind === "parameter" && nameOf(binding.node);
  return !!name &&
    targets.some((it) =>
      "call" in it &&
      (lastNamesOf(it.call)?.includes(name) || matchesName(it.call, name))
    );
}

function nameOf(code: Node): string | undefined {
  const parent = code.parent!;
  if (code.type === "FunctionDeclaration") return code.id?.name;
  if (parent.type === "VariableDeclarator") return lastName(parent.id);
  if (parent.type === "AssignmentExpression") return lastName(parent.left);
  return propertyName(parent);
}
