import { printType, type TsType } from "@safeql/core/internal/types";
import type {
  PluginResolvedTarget,
  TypeCheckContext,
} from "@safeql/plugin-utils";
import {
  moduleOf,
  type Node,
  spanOf,
  type Template,
  textOf,
} from "@safeql/project/internal/syntax";
import type { Finding } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { calleeOf, type InlineQuery } from "./inline_query.ts";
import { callHook, targetContext } from "./plugin_hooks.ts";

/** Runs the `typeCheck` that a plugin gave with its claim. Throws a `HookError` if that fails. */
export function pluginTypeCheck(
  query: InlineQuery,
  row: TsType,
  nullReasons: ReadonlyMap<string, string>,
  workspace: Workspace,
): Finding | undefined {
  const { file } = workspace;
  const { plugin, match } = query.claim!;
  const context: TypeCheckContext = targetContext(workspace, {
    node: query.node as Template,
    output: toResolvedTarget(row),
    sourceCode: file.sourceCode as TypeCheckContext["sourceCode"] ?? {
      text: file.text,
      getText: (node?: Node) => node ? textOf(node) : file.text,
    },
    getComparableString,
  });
  return callHook(plugin, "typeCheck", () => {
    const report = callHook(
      plugin,
      "typeCheck",
      () => match.typeCheck!(context),
    );
    if (!report) return undefined;
    const isHere = (node?: Node): node is Node =>
      node !== undefined && moduleOf(node).path === file.path;
    const { fix } = report;
    const edit = isHere(fix?.node) && { ...spanOf(fix.node), text: fix.text };
    const offer = query.connection.enforceType === "fix" ? "fix" : "suggestion";
    return {
      ...spanOf(isHere(report.node) ? report.node : calleeOf(query.node)),
      messageId: "pluginError",
      message: withNullReasons(String(report.message), nullReasons),
      subjects: [String(report.message)],
      ...edit && { [offer]: edit },
    };
  });
}

/** Says why each column that a plugin's message quotes may be null, if the message speaks of null. */
function withNullReasons(
  message: string,
  nullReasons: ReadonlyMap<string, string>,
): string {
  const reasons = [...nullReasons]
    .filter(([name]) => message.includes(JSON.stringify(name)))
    .map(([name, reason]) => ` "${name}" may be null because ${reason}.`);
  return /\bnull\b/.test(message) && reasons.length > 0
    ? message.replace(/\.?$/, ".") + reasons.join("")
    : message;
}

function toResolvedTarget(type: TsType): PluginResolvedTarget {
  switch (type.kind) {
    case "literal":
      return {
        kind: "literal",
        value: printType(type),
        base: { kind: "type", value: typeof type.value },
      };
    case "union":
      return { kind: "union", value: type.members.map(toResolvedTarget) };
    case "array":
      return { kind: "array", value: toResolvedTarget(type.element) };
    case "object":
      return {
        kind: "object",
        value: type.fields.map(({ name, type }) => [
          name,
          toResolvedTarget(type),
        ]),
      };
    default:
      return { kind: "type", value: printType(type) };
  }
}

function getComparableString(target: PluginResolvedTarget): string {
  switch (target.kind) {
    case "type":
    case "literal":
      return target.value.replace(/^"(.*)"$/s, "'$1'");
    case "union":
      return [...new Set(target.value.map(getComparableString))].sort()
        .join(" | ");
    case "array": {
      const element = getComparableString(target.value);
      return target.value.kind === "union" ? `(${element})[]` : `${element}[]`;
    }
    case "object": {
      const fields = target.value.map(([name, type]) =>
        `${name}: ${getComparableString(type)}`
      );
      return `{ ${fields.sort().join("; ")} }`;
    }
  }
}
