import type { TSESTree } from "@typescript-eslint/types";
import {
  isPlainName,
  lastNamesOf,
  matchTarget,
  patternOf,
  type Target,
} from "@safeql/core/internal/config";
import {
  looksLikeStatement,
  readsAsStatement,
  UNKNOWN_TEXT,
} from "@safeql/core/internal/template";
import type { Plugin } from "@safeql/plugin-utils";
import type { ProjectConnection } from "@safeql/project/internal";
import {
  Attachment,
  calleeNames,
  lastName,
  type Node,
  type Template,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import { finalDefinition, inlineCall } from "../follow/follow_expression.ts";
import { textTag } from "../follow/text_tag.ts";
import { type LibraryMatch, USUAL_RECEIVER } from "../strings/call_shape.ts";
import { skimText } from "../strings/read_text.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { InlineQuery } from "./inline_query.ts";
import { matchTemplate } from "./match_template.ts";
import { callPattern } from "./named_calls.ts";
import { callHook, targetContext } from "./plugin_hooks.ts";

type Call = TSESTree.CallExpression;

const patterns = new Attachment<ProjectConnection[], { pattern?: RegExp }>();

/** Finds the names of the functions that may be given SQL. There is none if no target or plugin takes any. */
export function calledNames(
  connections: ProjectConnection[],
): RegExp | undefined {
  const known = patterns.get(connections);
  if (known) return known.pattern;
  const names = connections.flatMap(({ targets, hooks }) => [
    ...hooks.map(({ onCall }) => onCall?.methods.filter(Boolean) ?? []),
    ...targets.filter((it) => !("tag" in it) || isCallableTag(it))
      .map((it) => lastNamesOf(patternOf(it))),
  ]);
  const all = names.includes(undefined) ? undefined : names.flat() as string[];
  const pattern = all?.length === 0 ? undefined : callPattern(all);
  patterns.set(connections, { pattern });
  return pattern;
}

/** Prisma's tags are also functions, which take a template that has another tag. */
function isCallableTag(target: Target): boolean {
  return "tag" in target && JSON.stringify(target.tag).includes("Raw");
}

/**
 * The queries that a call is given: one, or those of a batch. A connection whose `targets` name the
 * call comes first, then one whose plugin has traced it, then one whose plugin finds it likely.
 */
export function matchCall(
  call: Call,
  connections: ProjectConnection[],
  workspace: Workspace,
): InlineQuery[] {
  const [argument] = call.arguments;
  if (!argument || argument.type === "SpreadElement") return [];
  const names = calleeNames(call.callee);
  const candidates = connections.flatMap((connection) => {
    const { targets, hooks } = connection;
    const target = matchTarget(targets, { call: names });
    const claim = askPlugins(call, hooks, workspace);
    const taker = matchTarget(targets, { wrapper: names }) ??
      matchTarget(targets.filter(isCallableTag), { tag: names });
    const rank = target ? 0 : !claim ? 3 : claim.match.isLikely ? 2 : 1;
    return target || claim || taker
      ? [{ connection, target, taker, claim, rank }]
      : [];
  }).sort((a, b) => a.rank - b.rank);
  if (candidates.length === 0) return [];

  const template = templateBehind(argument, workspace);
  // A template that is claimed where it is written is checked there.
  if (template && matchTemplate(template, connections, workspace)) return [];
  const isText = !template || textTag(template, workspace) !== undefined;
  const text = rawText(argument, workspace) ?? argument;
  for (const { connection, target, taker, claim } of candidates) {
    const query = { node: call, holder: call, connection, claim };
    const opening = (): string =>
      isText ? skimText(text, workspace) : textOf(template.quasi).slice(1, -1);
    if (!isText && taker) {
      return [{ ...query, target: target ?? taker, template }];
    }
    const isSql = target
      ? isPlainName(patternOf(target)) || (claim && !claim.match.isLikely) ||
        mayBeSql(opening(), call, connection)
      : claim && (!claim.match.isLikely || isStatement(opening(), connection));
    if (!isSql) continue;
    if (!isText) return [{ ...query, target, template }];
    const list = unwrap(text);
    const texts = claim?.match.shape?.isBatch && list.type === "ArrayExpression"
      ? list.elements.flatMap((it) =>
        it?.type === "SpreadElement" ? it.argument : it ?? []
      )
      : [text];
    return texts.map((text) => ({ ...query, target, text }));
  }
  return [];
}

/** A statement with a slip in it still has its first word, and more than one. */
function isStatement(sql: string, { dialect }: ProjectConnection): boolean {
  return readsAsStatement(sql) ||
    (/^\s*(?:[a-z]+|[A-Z]+)\s[^]*(?:[=*?]|\$\d)/.test(sql) &&
      looksLikeStatement(sql, dialect));
}

/** A pattern such as `*.exec` matches more than was meant: a regular expression's method, or a shell's. */
function mayBeSql(
  sql: string,
  call: Call,
  { dialect }: ProjectConnection,
): boolean {
  const receiver = calleeNames(call.callee)[0].split(".").at(-2) ?? "db";
  return USUAL_RECEIVER.test(receiver) ||
    looksLikeStatement(sql.replace(UNKNOWN_TEXT, " "), dialect);
}

function askPlugins(
  node: Call,
  plugins: Plugin[],
  workspace: Workspace,
): InlineQuery["claim"] {
  const method = calleeNames(node.callee)[0].replace(/.*\./s, "");
  const isMethod = unwrap(node.callee).type === "MemberExpression";
  let likely: InlineQuery["claim"];
  for (const plugin of plugins) {
    const { onCall } = plugin;
    if (!onCall?.methods.includes(method)) continue;
    if (!isMethod && !("takesFunctions" in onCall)) continue;
    const context = targetContext(workspace, {});
    const match: LibraryMatch | undefined = callHook(
      plugin,
      "onCall",
      () => onCall.handler({ node, context }),
    );
    if (match && !match.isLikely) return { plugin, match };
    likely ??= match && { plugin, match };
  }
  return likely;
}

/** A tagged template that an expression may give, through constants, ternaries and plain functions. */
function templateBehind(
  expression: Node,
  workspace: Workspace,
  depth = 0,
): Template | undefined {
  const node = finalDefinition(expression, workspace, new Map());
  if (node.type === "TaggedTemplateExpression") return node;
  const next = node.type === "ConditionalExpression"
    ? [node.consequent, node.alternate]
    : node.type === "CallExpression"
    ? inlineCall(node, workspace, new Map())?.results.slice(0, 3)
    : undefined;
  for (const inner of depth < 4 && next || []) {
    const template = templateBehind(inner, workspace, depth + 1);
    if (template) return template;
  }
}

/** The `text` of `sql.raw(text)` or `Prisma.raw(text)`. */
function rawText(argument: Node, workspace: Workspace): Node | undefined {
  const node = finalDefinition(argument, workspace, new Map());
  return node.type === "CallExpression" && lastName(node.callee) === "raw"
    ? node.arguments[0]
    : undefined;
}
