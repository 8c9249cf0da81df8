import { keyName, type Node, unwrap } from "./nodes.ts";
import { textOf } from "./script_module.ts";

/**
 * The names by which a target may mean a tag or a called function: as it is written, as a plain
 * dotted path (`db?.query` is `db.query`), without `this.`, and, for a call, by what is called.
 */
export function calleeNames(callee: Node): string[] {
  const node = unwrap(callee);
  if (node.type === "Identifier") return [node.name];
  const names = [dottedName(node), textOf(node)];
  if (node.type === "CallExpression") names.push(dottedName(node.callee));
  return [
    ...new Set(names.flatMap((name) => [name, name.replace(/^this\./, "")])),
  ];
}

function dottedName(callee: Node): string {
  let path = "";
  for (let node = unwrap(callee);;) {
    if (node.type === "MemberExpression") {
      const key = keyName(node.property, node.computed);
      path = (key ? `.${key}` : `[${textOf(node.property)}]`) + path;
      node = unwrap(node.object);
    } else if (node.type === "CallExpression") {
      path = `()${path}`;
      node = unwrap(node.callee);
    } else {return (node.type === "Identifier" ? node.name : textOf(node)) +
        path;}
  }
}
