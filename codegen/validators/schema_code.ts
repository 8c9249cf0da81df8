import { isKeyword, membersOf, type TsType } from "@safeql/core/internal/types";
import type { Code } from "../syntax/layout.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import { namedType } from "../syntax/type_code.ts";
import type { Validator } from "./validator.ts";

/** The typed arrays that drivers return, and the class that each is checked against. */
const TYPED_ARRAYS = new Map([
  ["Uint8Array", "Uint8Array"],
  ["Buffer", "Uint8Array"],
  ["Int32Array", "Int32Array"],
  ["Float32Array", "Float32Array"],
]);

/** The schema that accepts the values of a type. */
export function schemaCode<Schema>(
  root: TsType,
  validator: Validator<Schema>,
  scope: ModuleScope,
): Code {
  function schemaOf(type: TsType): Schema {
    switch (type.kind) {
      case "keyword":
        return type.float ? validator.float() : validator.keyword(type.name);
      case "literal":
        return validator.literals([type.value]);
      case "named": {
        if (type.text === "Date") return validator.date();
        const globalClass = TYPED_ARRAYS.get(type.text);
        return globalClass
          ? validator.instance(globalClass, namedType(type, scope))
          : validator.unchecked(namedType(type, scope));
      }
      case "array":
        return validator.array(schemaOf(type.element));
      case "tuple":
        return validator.tuple(type.elements.map(schemaOf));
      case "object":
        return type.fields.length === 0
          ? validator.dictionary(validator.keyword("never"))
          : validator.object(type.fields.map(({ name, type, optional }) => ({
            name,
            schema: schemaOf(type),
            optional: optional === true,
          })));
      case "dictionary":
        return validator.dictionary(schemaOf(type.value));
      case "union":
        return anyOf(membersOf(type));
    }
  }

  function anyOf(members: TsType[]): Schema {
    const top = members.find((member) => isKeyword(member, "any", "unknown"));
    if (top || members.length < 2) {
      return schemaOf(top ?? members[0] ?? { kind: "keyword", name: "never" });
    }
    const present = members.filter((member) => !isKeyword(member, "null"));
    if (present.length < members.length) {
      return validator.nullable(anyOf(present));
    }
    const values = members.flatMap((member) =>
      member.kind === "literal" ? [member.value] : []
    );
    const schemas = [
      ...values.length > 0 ? [validator.literals(values)] : [],
      // Callers may parse with the schema themselves, and then keep only the keys of the first match.
      ...members.filter(({ kind }) => kind !== "literal")
        .sort((a, b) => keyCount(b) - keyCount(a)).map(schemaOf),
    ];
    return schemas.length === 1 ? schemas[0] : validator.union(schemas);
  }

  return validator.value(schemaOf(root));
}

function keyCount(type: TsType): number {
  switch (type.kind) {
    case "object":
      return type.fields.reduce((sum, { type }) => sum + 1 + keyCount(type), 0);
    case "array":
      return keyCount(type.element);
    case "dictionary":
      return keyCount(type.value);
    case "union":
      return Math.max(0, ...type.members.map(keyCount));
    default:
      return 0;
  }
}
