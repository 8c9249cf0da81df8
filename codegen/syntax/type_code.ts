import { KEYWORDS, type TsType } from "@safeql/core/internal/types";
import { array } from "./expressions.ts";
import { type Code, oneLine } from "./layout.ts";
import { literal, propertyKey } from "./literals.ts";
import type { ModuleScope } from "./module_scope.ts";

/** The words in an override's text that its module does not export. */
const BUILT_IN = new Set([
  ...KEYWORDS,
  ...`extends false infer keyof object readonly symbol true typeof Array Awaited Date Exclude Extract
  Map NonNullable Omit Partial Pick Readonly ReadonlyArray Record Required ReturnType Set
  Uint8Array`.split(/\s+/),
]);

/** Where the types that driver presets name come from. */
const DRIVERS_TYPES = new Map([
  ["Buffer", "node:buffer"],
  ["Prisma", "@prisma/client"],
]);

/** A string, or a name that is neither a member nor a key. */
const STRING_OR_NAME =
  /'[^']*'|"[^"]*"|(?<![\p{ID_Continue}$.])([\p{ID_Start}$_][\p{ID_Continue}$]*)(?![\p{ID_Continue}$]|\??:)/gu;

const SIMPLE_NAME = /^[\w$.]+(?:<[\w$.]+(?:, [\w$.]+)*>)?$/;

/** `export type Name = …;` */
export function typeDeclaration(
  name: string,
  type: TsType,
  scope: ModuleScope,
): Code {
  return [`export type ${name} =`, annotation(type, scope), ";"];
}

/** A type after its `:` or `=`. */
function annotation(type: TsType, scope: ModuleScope): Code {
  return type.kind === "union"
    ? union(type.members, " ", scope)
    : [" ", typeCode(type, scope)];
}

function typeCode(type: TsType, scope: ModuleScope): Code {
  switch (type.kind) {
    case "keyword":
      scope.usesAny ||= type.name === "any";
      return type.name;
    case "literal":
      return literal(type.value);
    case "named":
      return usersType(namedType(type, scope));
    case "array":
      return [operand(type.element, scope), "[]"];
    case "tuple":
      return array(type.elements.map((element) => typeCode(element, scope)));
    case "object": {
      if (type.fields.length === 0) return "Record<string, never>";
      const items = type.fields.map(({ name, optional, type }) => [
        propertyKey(name) + (optional ? "?:" : ":"),
        annotation(type, scope),
      ]);
      return members(items, true);
    }
    case "dictionary":
      return members(
        [["[key: string]:", annotation(type.value, scope)]],
        false,
      );
    case "union":
      return union(type.members, "", scope);
  }
}

function members(items: Code[], broken: boolean): Code {
  return { kind: "list", open: "{", items, close: "}", separator: ";", broken };
}

/** After `lead` on one line, or else a line for each member. */
function union(
  types: TsType[],
  lead: string,
  scope: ModuleScope,
  close?: string,
): Code {
  const operands = types.map((type) => operand(type, scope));
  const flat = operands.flatMap((code, n) => [n === 0 ? lead : " | ", code]);
  // Beside one other member, an object's braces are the better place to break.
  if (types.length === 2 && oneLine(flat) === undefined) {
    return [flat, close ?? ""];
  }
  const lines = operands.map((code) => ["| ", code]);
  return { kind: "hanging", flat, lines, close };
}

/** A type beside `|` or before `[]`. */
function operand(type: TsType, scope: ModuleScope): Code {
  if (type.kind === "union") return ["(", union(type.members, "", scope, ")")];
  const code = typeCode(type, scope);
  return type.kind === "named" && typeof code !== "string"
    ? ["(", code, ")"]
    : code;
}

/** The text of a type that has a name, which is imported if it has to be. */
export function namedType(
  { text, from }: { text: string; from?: string },
  scope: ModuleScope,
): string {
  scope.usesAny ||= /(?<![\w$'"])any(?![\w$'"]|\??:)/.test(text);
  return text.replace(STRING_OR_NAME, (token, name?: string) => {
    if (name === undefined || BUILT_IN.has(name)) return token;
    const module = from === undefined
      ? DRIVERS_TYPES.get(name)
      : scope.settings.specifierOf(from);
    return module === undefined ? name : scope.importType(module, name);
  });
}

/** The text that `namedType` gave, as code. */
export function usersType(text: string): Code {
  return SIMPLE_NAME.test(text) ? text : { kind: "users text", text };
}
