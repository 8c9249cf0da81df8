import type { TSESTree } from "@typescript-eslint/types";
import type { QueryNamingOptions } from "@safeql/core/internal/config";
import {
  GENERATED_FOLDER,
  type Project,
  type ProjectConnection,
} from "@safeql/project/internal";
import {
  lastName,
  type Node,
  unwrap,
  wrapped,
} from "@safeql/project/internal/syntax";
import { findQueries } from "../inline/find_queries.ts";
import type { InlineQuery } from "../inline/inline_query.ts";
import { ignoredNodes } from "../inline/ignored_queries.ts";
import { callPattern, namedCalls } from "../inline/named_calls.ts";
import type { ScriptFile } from "../rule_types/rule.ts";
import { namingOptions } from "./naming_options.ts";

/** SQL that a script spells out, for the rules that read only its text. */
export interface WrittenQuery {
  /** The literal, with its tag if it has one. */
  node: Node;
  literal: TSESTree.TemplateLiteral | TSESTree.StringLiteral;
  /** The connection whose target or plugin claims it. */
  connection?: ProjectConnection;
  /** Whether a target names the call around it, or its own tag as some object's member. */
  isTargetCall?: boolean;
  /** The name of the object that runs it: `db` in `this.db.all(…)` or ``db.sql`…` ``. */
  client?: string;
}

/** A client's method, where it may be given a literal. Most files have none, and need no search. */
const CLIENT_CALL = /\.\s*(all|run|iterate)\s*(?:<|\(\s*["'`/])/g;
const CLIENT_NAMES = /^(?:client|db|sqlfu|\w+Client)$/;

/** Whether an object's name is a client's, by the `clientIdentifierPattern` option. */
export function isClientName(
  name: string | undefined,
  { clientIdentifierPattern = CLIENT_NAMES }: QueryNamingOptions,
): boolean {
  return name !== undefined && clientIdentifierPattern.test(name);
}

/**
 * The templates that the config claims, those tagged `sql`, and the literals that are given to a
 * client's methods, in source order. It leaves out generated files and ignored queries.
 */
export function writtenQueries(
  file: ScriptFile,
  project: Project,
): WrittenQuery[] {
  if (file.path.split(/[\\/]/).includes(GENERATED_FOLDER)) return [];
  const claimed = new Map<Node, InlineQuery>(
    findQueries(file, project).queries
      .map((query) => [query.node, query]),
  );
  const found: WrittenQuery[] = [];
  for (const node of file.templates) {
    const connection = claimed.get(node)?.connection;
    const tag = unwrap(node.tag);
    if (!connection && lastName(tag) !== "sql") continue;
    const client = receiverOf(tag) ?? callerOf(node);
    const isTargetCall = connection &&
      (claimed.get(node)!.holder !== node || tag.type === "MemberExpression");
    found.push({ node, literal: node.quasi, connection, isTargetCall, client });
  }
  const options = namingOptions(file, project);
  const methods = [...file.text.matchAll(CLIENT_CALL)].map(([, name]) => name);
  const calls = methods.length > 0
    ? namedCalls(file, callPattern(methods))
    : [];
  for (const call of calls) {
    const client = receiverOf(unwrap(call.callee));
    const node = call.arguments[0] && unwrap(call.arguments[0]);
    if (node && isText(node) && isClientName(client, options)) {
      found.push({ node, literal: node, client });
    }
  }
  found.sort((a, b) => a.node.range[0] - b.node.range[0]);

  const others = found.map(({ node }) => node).filter((it) => !claimed.has(it));
  const ignored = ignoredNodes(file, [...claimed.values()], others);
  return found.filter(({ node }) =>
    !ignored.has(node) && !ignored.has(wrapped(node).parent!)
  );
}

function isText(node: Node): node is WrittenQuery["literal"] {
  return node.type === "TemplateLiteral" ||
    (node.type === "Literal" && typeof node.value === "string");
}

function receiverOf(member: Node): string | undefined {
  return member.type === "MemberExpression"
    ? lastName(member.object) ?? ""
    : undefined;
}

/** The object whose method takes this node as its first argument. */
function callerOf(node: Node): string | undefined {
  const argument = wrapped(node);
  const call = argument.parent;
  return call?.type === "CallExpression" && call.arguments[0] === argument
    ? receiverOf(unwrap(call.callee))
    : undefined;
}
