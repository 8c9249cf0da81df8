// What a name stands for where it is defined need not be what it stands for when the query runs.
import type { TSESTree } from "@typescript-eslint/types";
import { escaped } from "@safeql/core/internal/text";
import {
  isTransparent,
  keyName,
  moduleOf,
  type Node,
  propertyName,
  unwrap,
} from "@safeql/project/internal/syntax";
import { ASSIGNS } from "../syntax/assignments.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { memberAround } from "./class_member.ts";
import {
  type Arguments,
  definitionOf,
  finalDefinition,
} from "./follow_expression.ts";

/** Whether other code may replace what a name or a member leads to: by assignment, or in a subclass. */
export function mayChange(
  reference: Node,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
): boolean {
  const node = unwrap(reference);
  if (depth > 20) return true;
  if (node.type === "MemberExpression") {
    const owner = finalDefinition(node.object, workspace, given);
    const name = keyName(node.property, node.computed);
    if (
      (owner.type === "ObjectExpression" &&
        isAssigned(owner, name, workspace)) ||
      (owner.type === "ThisExpression" &&
        isOverridden(owner, node, workspace)) ||
      mayChange(node.object, workspace, given, depth + 1)
    ) return true;
  }
  const definition = definitionOf(node, workspace, given, 0, true);
  return definition !== undefined && (!!definition.mutable ||
    mayChange(
      definition.node,
      workspace,
      definition.given ?? given,
      depth + 1,
    ));
}

/** Each answer may cost a search of the whole project, and is wanted again on every path. */
const assignments = new WeakMap<Workspace, Map<string, boolean>>();

/** Whether the variable that holds an object is used to set this property or, with no `name`, any. */
function isAssigned(
  object: Node,
  name: string | undefined,
  workspace: Workspace,
): boolean {
  let holder = object.parent!;
  while (
    isTransparent(holder) || /^(?:Property|ObjectExpression)$/.test(holder.type)
  ) {
    if (
      holder.type === "TSAsExpression" &&
      /const$/.test(moduleOf(holder).text.slice(...holder.typeAnnotation.range))
    ) return false;
    holder = holder.parent!;
  }
  if (holder.type !== "VariableDeclarator" || holder.id.type !== "Identifier") {
    return false;
  }
  const variable = escaped(holder.id.name);
  const key = String.raw`\.${
    name === undefined ? "[\\w$]+" : escaped(name)
  }|\[[^\]]*\]`;
  const pattern = new RegExp(
    String.raw`(?<![\w$])${variable}(?:\.[\w$]+)*?(?:${key})${ASSIGNS}|` +
      String.raw`Object\.assign\(\s*${variable}(?![\w$])`,
  );
  const known = assignments.get(workspace) ?? new Map<string, boolean>();
  assignments.set(workspace, known);
  const question = `${moduleOf(holder).path} ${pattern.source}`;
  const { id } = holder;
  if (!known.has(question)) {
    known.set(
      question,
      textsThatSee(id, workspace).some((text) =>
        text.includes(id.name) && pattern.test(text)
      ),
    );
  }
  return known.get(question)!;
}

/** Whether the class of `this` is extended, and some subclass may have a member of that name. */
function isOverridden(
  self: Node,
  { property, computed }: TSESTree.MemberExpression,
  workspace: Workspace,
): boolean {
  const owner = memberAround(self)?.parent.parent;
  const name = keyName(property, computed);
  const member = owner?.body.body.find((it) => propertyName(it) === name);
  const isPrivate = property.type === "PrivateIdentifier" ||
    (member && "accessibility" in member && member.accessibility === "private");
  if (!owner || name === undefined || isPrivate) return false;
  // A class that is made by a function, or has no name, may be extended under any.
  if (owner.type === "ClassExpression" || !owner.id) return true;

  const { text } = moduleOf(owner);
  const texts = textsThatSee(owner.id, workspace).map((other) =>
    other === text
      ? text.slice(0, owner.range[0]) + text.slice(owner.range[1])
      : other
  ).filter((other) => /\bextends\b/.test(other));
  const extension = new RegExp(
    String.raw`\bextends\s+[\w$.(]*?(?<![\w$])${
      escaped(owner.id.name)
    }(?![\w$])`,
  );
  const declaration = new RegExp(
    String.raw`(?<![\w$.])${escaped(name)}\s*[(<=:!?]`,
  );
  return texts.some((other) => extension.test(other)) &&
    texts.some((other) => declaration.test(other));
}

/** The text of every module that can name a declaration. */
function textsThatSee(id: TSESTree.Identifier, workspace: Workspace): string[] {
  const { text, path } = moduleOf(id);
  const name = escaped(id.name);
  const isExported = new RegExp(
    String
      .raw`\bexport\s+(?:(?:default|abstract|class|const)\s+)+${name}(?![\w$])|\bexport\s*\{[^}]*(?<![\w$])${name}(?![\w$])`,
  ).test(text);
  if (!isExported) return [text];
  const texts = new Map(workspace.sourceTexts());
  texts.set(workspace.file.path, workspace.file.text).set(path, text);
  return [...texts.values()];
}
