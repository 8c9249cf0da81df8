import { array, call, object, property } from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";
import { literal } from "../syntax/literals.ts";
import { usersType } from "../syntax/type_code.ts";
import type { Validator } from "./validator.ts";

/**
 * The spelling that Zod, Zod Mini and Valibot share: a function of one namespace for each kind of
 * schema. `library` imports that namespace, and `oneOf` is its function for a list of strings.
 */
export function functionStyle(
  library: () => string,
  oneOf: string,
  optional = (schema: Code): Code => call(`${library()}.optional`, schema),
): Omit<Validator, "infer" | "parse"> {
  const make = (name: string, ...args: Code[]): Code =>
    call(`${library()}.${name}`, ...args);
  const custom = (type: string, ...args: Code[]): Code =>
    call(
      [library(), ".custom<", usersType(type), ">"],
      ...args,
    );
  return {
    keyword: (name) => `${library()}.${name}()`,
    literals(values) {
      const each = values.map((value) => make("literal", literal(value)));
      if (values.length === 1) return each[0];
      return values.every((value) => typeof value === "string")
        ? make(oneOf, array(values.map(literal)))
        : make("union", array(each));
    },
    float: () =>
      custom(
        "number",
        '(value) => typeof value === "number"',
        literal("Expected a number"),
      ),
    date: () => `${library()}.date()`,
    // The libraries' own instance checks would narrow the type to one kind of buffer.
    instance: (globalClass, type) =>
      custom(
        type,
        `(value) => value instanceof ${globalClass}`,
        literal(`Expected an instance of ${globalClass}`),
      ),
    unchecked: (type) => custom(type, "() => true"),
    array: (element) => make("array", element),
    tuple: (elements) => make("tuple", array(elements)),
    object(fields) {
      const members = fields.map(({ name, schema, optional: isOptional }) =>
        property(name, isOptional ? optional(schema) : schema)
      );
      return make("object", object(members, true));
    },
    dictionary: (value) => make("record", `${library()}.string()`, value),
    union: (members) => make("union", array(members)),
    nullable: (schema) => make("nullable", schema),
    value: (schema) => schema,
  };
}
