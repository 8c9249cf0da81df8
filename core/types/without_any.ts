import { isKeyword, type TsType } from "./ts_type.ts";

/** The type as an annotation says it: with `unknown`, marked as opaque, for each `any`, which linters refuse. */
export function withoutAny(type: TsType): TsType {
  switch (type.kind) {
    case "array":
      return { ...type, element: withoutAny(type.element) };
    case "tuple":
      return { ...type, elements: type.elements.map(withoutAny) };
    case "dictionary":
      return { ...type, value: withoutAny(type.value) };
    case "union":
      return { ...type, members: type.members.map(withoutAny) };
    case "object":
      return {
        ...type,
        fields: type.fields.map((it) => ({ ...it, type: withoutAny(it.type) })),
      };
    default:
      return isKeyword(type, "any")
        ? { kind: "keyword", name: "unknown", opaque: true }
        : type;
  }
}
