import {
  looksLikeStatement,
  type QueryPart,
} from "@safeql/core/internal/template";
import type { ProjectConnection } from "@safeql/project/internal";
import {
  calleeNames,
  lookUp,
  memberName,
  type Node,
  type Template,
  textOf,
  unwrap,
  wrapped,
} from "@safeql/project/internal/syntax";
import { type Mention, mentionsOf } from "../syntax/mentions.ts";
import type { InlineQuery } from "./inline_query.ts";
import { isTargetTag } from "./match_template.ts";

const RUNS = /\.(?:all|run|iterate|query)$/;
const FRAGMENT_TAG = /(?:^|\.)(?:sql|fragment)$/i;

/** Whether a template that is interpolated in `query` is more SQL, and not a value such as `String.raw`'s. */
export function isFragmentTag(
  template: Template,
  query: Template,
  connection: ProjectConnection,
): boolean {
  const own = calleeNames(query.tag);
  return isTargetTag(template.tag, connection.targets) ||
    calleeNames(template.tag).some((name) =>
      own.includes(name) || FRAGMENT_TAG.test(name)
    );
}

/** Whether the template stands inside another query's `${…}`, with nothing between that runs it. */
export function isNested(
  { node, holder, connection }: InlineQuery,
  queries: ReadonlySet<Node>,
): boolean {
  if (holder !== node || node.type === "CallExpression") return false;
  for (let at: Node = node; at.parent; at = at.parent) {
    const parent: Node = at.parent;
    if (parent.type === "AwaitExpression") return false;
    if (parent.type === "TaggedTemplateExpression" && parent.quasi === at) {
      return queries.has(parent) || isFragmentTag(parent, node, connection);
    }
  }
  return false;
}

/** Whether the code sends the template as it is: it is awaited, given to a wrapper or a client, or stands alone. */
export function isRun({ node, holder }: InlineQuery): boolean {
  const { parent } = wrapped(node);
  return holder !== node || node.type === "CallExpression" ||
    parent?.type === "AwaitExpression" ||
    parent?.type === "ExpressionStatement" ||
    (parent?.type === "CallExpression" &&
      RUNS.test(calleeNames(parent.callee)[0])) ||
    (mentionsOfHolder(parent) ?? []).some(({ before }) =>
      /\bawait\s+$/.test(before)
    );
}

/** Whether a claimed template is a piece for other queries, which cannot be checked alone. */
export function isFragment(
  query: InlineQuery,
  parts: QueryPart[],
  isInlined: boolean,
): boolean {
  if (isRun(query)) return false;
  const { node, connection } = query;
  const taker = wrapped(node).parent;
  if (
    taker?.type === "CallExpression" && memberName(taker.callee) === "append"
  ) return true;
  const isStatement = looksLikeStatement(opening(parts), connection.dialect);
  if (isInlined) return !(isStatement && node.typeArguments);
  if (isStatement || node.typeArguments) return false;
  const { parent } = wrapped(node);
  const isUnused = mentionsOfHolder(parent)?.length === 0 &&
    parent?.parent?.parent?.type !== "ExportNamedDeclaration";
  return !isUnused;
}

/** Whether a template is only the start of its query, as with `sql-template-strings`. */
export function isAppendedTo(template: Node): boolean {
  const { parent } = wrapped(template);
  return !!parent && memberName(parent) === "append" ||
    (mentionsOfHolder(parent) ?? []).some(({ after }) =>
      /^\s*\.append\(/.test(after)
    );
}

/** What a variable holds where it is interpolated. One that is a fragment or `undefined`, and is tested, holds the fragment. */
export function whenPresent(variable: Node, value: Node): Node {
  const choice = unwrap(value);
  if (
    variable.type !== "Identifier" || choice.type !== "ConditionalExpression"
  ) return value;
  const present = [choice.consequent, choice.alternate]
    .filter((it) => !/^(?:undefined|null)$/.test(textOf(it)));
  if (present.length !== 1) return value;
  const [binding] = lookUp(variable, variable.name, "value");
  const isTested = mentionsOf(binding).some(({ before, after }) =>
    /(?:!|\bif\s*\(|&&\s*)$/.test(before) ||
    /^\s*(?:\?|&&|\|\||[=!]==?)/.test(after)
  );
  return isTested ? present[0] : value;
}

/** Where the variable that holds a template is used, if one holds it. */
function mentionsOfHolder(parent: Node | undefined): Mention[] | undefined {
  if (parent?.type !== "VariableDeclarator") return undefined;
  if (parent.id.type !== "Identifier") return undefined;
  const [binding] = lookUp(parent, parent.id.name, "value");
  return binding && mentionsOf(binding);
}

/** How the SQL starts. */
function opening(parts: QueryPart[]): string {
  return parts.slice(0, 6).map((part) =>
    part.kind === "text"
      ? part.sql
      : part.kind === "value"
      ? "$1"
      : part.kind === "choice"
      ? opening(part.branches[0])
      : ""
  ).join("");
}
