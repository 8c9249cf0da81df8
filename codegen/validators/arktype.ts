import { array, call, object, property } from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";
import { literal } from "../syntax/literals.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import { usersType } from "../syntax/type_code.ts";
import { standardParse } from "./standard_parse.ts";
import type { Literal, Validator } from "./validator.ts";

/** ArkType reads a string in its own language, a literal object or tuple, or a type that is already made. */
type Definition =
  | { kind: "string"; text: string; union?: boolean }
  | { kind: "literal" | "type"; code: Code };

/** TypeScript parses a string definition too, and gives up on a long one. */
const MAX_STRING = 56;

export function arktype(scope: ModuleScope): Validator<Definition> {
  const type = (): string => scope.importValue("arktype", "type");
  const string = (text: string): Definition => ({ kind: "string", text });
  const made = (code: Code): Definition => ({ kind: "type", code });
  const codeOf = (definition: Definition): Code =>
    definition.kind === "string" ? literal(definition.text) : definition.code;
  const typeOf = (definition: Definition): Code =>
    definition.kind === "type"
      ? definition.code
      : call(type(), codeOf(definition));
  const cast = (from: Code, to: string): Definition =>
    made([from, ".as<", usersType(to), ">()"]);
  const members = (items: Code[], broken: boolean): Definition => ({
    kind: "literal",
    code: object(items, broken),
  });

  const union = (definitions: Definition[]): Definition =>
    definitions.reduce((left, right) =>
      left.kind === "string" && right.kind === "string"
        ? { kind: "string", text: `${left.text} | ${right.text}`, union: true }
        : made(call([typeOf(left), ".or"], codeOf(right)))
    );

  return {
    keyword(name) {
      if (name === "any") return string("unknown.any");
      return string(name === "void" ? "undefined" : name);
    },
    literals(values) {
      const texts = values.map(literalText);
      return texts.includes(undefined) || texts.join(" | ").length > MAX_STRING
        ? made(call(`${type()}.enumerated`, ...values.map(literal)))
        : union(texts.map((text) => string(text!)));
    },
    float: () =>
      made(
        call(
          [call(type(), literal("number")), ".or"],
          `${type()}.enumerated(NaN, Infinity, -Infinity)`,
        ),
      ),
    date: () => string("Date"),
    instance: (globalClass, name) =>
      cast(`${type()}.instanceOf(${globalClass})`, name),
    unchecked: (name) => cast(`${type()}.unknown`, name),
    array: (element) =>
      element.kind === "string"
        ? string(element.union ? `(${element.text})[]` : `${element.text}[]`)
        : made([typeOf(element), ".array()"]),
    tuple: (elements) => ({
      kind: "literal",
      code: array(elements.map((element) => typeOf(element))),
    }),
    object: (fields) =>
      members(
        fields.map(({ name, schema, optional }) =>
          property(keyOf(name, optional), codeOf(schema))
        ),
        true,
      ),
    dictionary: (value) =>
      members([property("[string]", codeOf(value))], false),
    union,
    nullable: (definition) => union([definition, string("null")]),
    value: typeOf,
    infer: (constant) => `typeof ${constant}.infer`,
    parse: standardParse(
      scope,
      () => `<S extends ${type()}.Any>(schema: S, value: unknown)`,
      'S["infer"]',
    ),
  };
}

/** A value in ArkType's language, if that takes no escapes. */
function literalText(value: Literal): string | undefined {
  if (typeof value === "string") {
    return /^[\w .:/-]*$/.test(value) ? `'${value}'` : undefined;
  }
  return /e[+-]/.test(String(value)) ? undefined : String(value);
}

/** Escapes a name that ArkType would read as optional, an index signature or an operator. */
function keyOf(name: string, optional: boolean): string {
  if (/^\[.*\]$/s.test(name)) return `\\${name}${optional ? "?" : ""}`;
  if (optional) return `${name}?`;
  if (name.endsWith("?")) return `${name.slice(0, -1)}\\?`;
  return ["+", "...", "@"].includes(name) ? `\\${name}` : name;
}
