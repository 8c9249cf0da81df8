import type { Target } from "@safeql/core/internal/config";
import { alternatives, isUntyped } from "@safeql/core/internal/template";
import { escaped } from "@safeql/core/internal/text";
import {
  calleeNames,
  isFunction,
  lastName,
  type Node,
  spanOf,
  type Template,
  textOf,
} from "@safeql/project/internal/syntax";
import {
  databaseOfSyntax,
  notChecked,
  otherDatabase,
} from "../follow/databases.ts";
import { originOf, packageIn } from "../follow/origin.ts";
import { textTag } from "../follow/text_tag.ts";
import type { UnclaimedStatement } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { checkerType } from "../typing/checker_type.ts";
import { type Route, routeOf } from "./route.ts";
import { statementLiterals } from "./statement_literals.ts";

/** What a file's queries have made of it. */
export interface Claims {
  /** The file's literals that they account for. */
  read: Node[];
  /** The calls that are counted already, though their SQL could not be followed. */
  unfollowed: ReadonlySet<Node>;
  /** Some connection's globs allow the file. */
  isIncluded: boolean;
  /** Whether a target or a plugin takes a call's SQL, or has turned a template down. */
  isTaken(node: Node): boolean;
}

type Cause = Pick<UnclaimedStatement, "reason" | "target">;

const RUNS = /^(?:query|exec|run|all|any|one|many|maybe|get|first|none)/i;

/** The literals that read as statements and that no query accounts for, each with why. */
export function unclaimedStatements(
  claims: Claims,
  workspace: Workspace,
): UnclaimedStatement[] {
  return statementLiterals(workspace.file, workspace, claims.read).flatMap(
    (literal) => {
      const parent = literal.parent!;
      const template = parent.type === "TaggedTemplateExpression" &&
          !textTag(parent, workspace)
        ? parent
        : undefined;
      const route = routeOf(template ?? literal, workspace);
      if (route?.kind === "call" && claims.unfollowed.has(route.call)) {
        return [];
      }
      const cause = claims.isIncluded
        ? causeOf(literal, template, route, claims, workspace)
        : {
          reason: "The config's `include` and `exclude` leave this file out.",
        };
      return { ...spanOf(literal), ...cause };
    },
  );
}

function causeOf(
  literal: Node,
  template: Template | undefined,
  route: Route | undefined,
  { isTaken }: Claims,
  workspace: Workspace,
): Cause {
  const call = route?.kind === "call" ? route.call : undefined;
  const other = databaseOfSyntax(textOf(literal)) ??
    [template?.tag, call?.callee].map((it) => it && databaseOf(it, workspace))
      .find(Boolean);
  if (other) return { reason: notChecked(other) };
  if (template) return ofTemplate(template, route, isTaken, workspace);

  if (route?.kind === "export") {
    const name = takerOf(route.name, workspace);
    if (name) return untargeted(name);
  }
  if (route?.kind !== "call") {
    return { reason: "It is not given to a call that could be found." };
  }
  const name = targetName(route.call.callee);
  if (route.position > 0) {
    return { reason: `It is given to ${name}, but not as the first argument.` };
  }
  return isTaken(route.call)
    ? { reason: `It changes on its way to ${name}.` }
    : untargeted(name);
}

function untargeted(name: string): Cause {
  return {
    reason: `No target names the call ${name}.`,
    target: { call: name },
  };
}

function ofTemplate(
  template: Template,
  route: Route | undefined,
  isTaken: Claims["isTaken"],
  workspace: Workspace,
): Cause {
  const tag = targetName(template.tag);
  const origin = originOf(template.tag, workspace);
  const from = typeof origin === "string" ? packageIn(origin) : "";
  const call = route?.kind === "call" && route.position === 0
    ? route.call
    : undefined;
  if (call && isTaken(call)) {
    return { reason: `It changes on its way to ${targetName(call.callee)}.` };
  }
  const isBuilders = /^(?:drizzle-orm|kysely)$/.test(from) ||
    tag === "Prisma.sql";
  if (
    isTaken(template) ||
    (isBuilders &&
      !/execute|query/i.test(lastName(call?.callee ?? template) ?? ""))
  ) {
    return {
      reason:
        "It is a fragment, and no query that could be followed takes it in.",
    };
  }
  const takesNoType: boolean = typeof origin === "object"
    ? isFunction(origin) && !origin.typeParameters
    : from !== "" && !from.includes("safeql");
  const [annotation] = template.typeArguments?.params ?? [];
  // The row's type then goes on the call.
  const isOnCall = call && !annotation && (takesNoType || call.typeArguments);
  if (isOnCall && RUNS.test(lastName(call.callee) ?? "")) {
    return untargeted(targetName(call.callee));
  }
  const isOptional = !annotation &&
    (takesNoType || lastName(template.tag) !== "sql");
  const target: Target = {
    tag,
    ...annotation?.type === "TSArrayType" && { transform: "{type}[]" },
    ...(isOptional ? { requireTypeAnnotations: false } : {}),
  };
  const isUnresolved = workspace.usedChecker &&
    alternatives(checkerType(template.tag, workspace)).every(isUntyped);
  const reason = isUnresolved
    ? `The type of the tag ${tag} did not resolve, so no plugin knows it, and no target names it.`
    : `No target names the tag ${tag}.`;
  return { reason, target };
}

function databaseOf(callee: Node, workspace: Workspace): string | undefined {
  const origin = originOf(callee, workspace);
  return otherDatabase(calleeNames(callee)[0]) ??
    (typeof origin === "string" ? otherDatabase(origin) : undefined);
}

/** A glob that matches a tag or a callee, and little else. */
function targetName(callee: Node): string {
  const name = calleeNames(callee)[0].replace(/^this\./, "");
  return /^[\w$#]+(?:\(\))?(?:\.[\w$#]+(?:\(\))?)*$/.test(name)
    ? name
    : lastName(callee)
    ? `*.${lastName(callee)}`
    : name.replace(/\s+/g, " ").replace(/[^\w $.]/g, "\\$&");
}

/** The function that some script gives an exported constant to. */
function takerOf(exported: string, workspace: Workspace): string | undefined {
  const pattern = new RegExp(
    String
      .raw`([\w$][\w$.]{0,80})(?:<[^()]{0,200}>)?\(\s*(?:\{\s*\w+:\s*)?(?:[\w$]+\.)?${
      escaped(exported)
    }(?![\w$])`,
  );
  for (const text of workspace.sourceTexts().values()) {
    const name = text.includes(exported) && pattern.exec(text)?.[1];
    if (name && !/^(?:if|console\.\w+|Object\.\w+|expect)$/.test(name)) {
      return name.replace(/^this\./, "");
    }
  }
}
