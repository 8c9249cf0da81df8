import type { Field, Shape, ValueType } from "../../describe/mod.ts";
import { byName } from "../../text/by_name.ts";
import type { Behaviour, CallSite } from "./behaviour.ts";
import {
  json,
  jsonArrayOf,
  type JsonName,
  jsonObjectRule,
  jsonOf,
  keyOf,
  neverJsonNull,
  objectOf,
} from "./json_shapes.ts";

export const JSON_FUNCTIONS = byName<Behaviour>({
  "to_json to_jsonb row_to_json array_to_json": (site) => ({
    nulls: "argument",
    shape: ([value]) => jsonOf(nameOf(site), value),
  }),
  "json_build_object jsonb_build_object": (site) =>
    site.isPositional
      ? { nulls: "never", shape: jsonObjectRule(nameOf(site), site.args) }
      : { nulls: "argument" },
  "json_build_array jsonb_build_array": (site) =>
    site.isPositional
      ? { nulls: "never", shape: (items) => jsonArrayOf(nameOf(site), items) }
      : { nulls: "argument" },

  // ||
  jsonb_concat: ({ declared }) => ({
    nulls: "argument",
    shape: (operands) => {
      const [left, right] = operands.map(fieldsOf);
      return left && right
        ? json("jsonb", objectOf([...left, ...right]))
        : declared;
    },
  }),
  // -
  jsonb_delete: ({ args, entry, declared }) => ({
    nulls: "argument",
    shape: ([object]) => {
      const key = entry.argumentTypes[1] === "text"
        ? keyOf(args[1])
        : undefined;
      const kept = fieldsOf(object)?.filter(({ name }) => name !== key);
      return kept && key !== undefined
        ? json("jsonb", objectOf(kept))
        : declared;
    },
  }),
  // ->
  "json_object_field jsonb_object_field": (site) => ({
    nulls: ([object]) => fieldAt(object, site) ? "argument" : "maybe",
    nullReason: "-> gives null if the JSON lacks the key",
    shape: ([object]) => {
      const content = fieldAt(object, site);
      return content
        ? { kind: "json", name: nameOf(site), content }
        : site.declared;
    },
  }),
  // ->>
  "json_object_field_text jsonb_object_field_text": (site) => ({
    nulls: ([object]) =>
      neverJsonNull(fieldAt(object, site)) ? "argument" : "maybe",
    nullReason: "->> gives null if the JSON lacks the key, or has null there",
  }),

  "json_array_elements jsonb_array_elements": (site) => ({
    nulls: "never",
    shape: ([array]) => {
      const content = itemOf(array);
      return content
        ? { kind: "json", name: nameOf(site), content }
        : site.declared;
    },
  }),
  "json_array_elements_text jsonb_array_elements_text": () => ({
    nulls: ([array]) => neverJsonNull(itemOf(array)) ? "never" : "maybe",
  }),
  "json_object_keys jsonb_object_keys jsonb_path_query": () => ({
    nulls: "never",
  }),
  "json_each jsonb_each": ({ declared }) => ({
    nulls: "never",
    shape: withNonNull(declared, ["key", "value"]),
  }),
  "json_each_text jsonb_each_text": ({ declared }) => ({
    nulls: "never",
    shape: withNonNull(declared, ["key"]),
  }),
});

function nameOf({ entry }: CallSite): JsonName {
  return entry.name.includes("jsonb") ? "jsonb" : "json";
}

function contentOf({ shape }: ValueType): Shape | undefined {
  return shape.kind === "json" && !shape.content.nullable
    ? shape.content.shape
    : undefined;
}

function fieldsOf(object: ValueType): Field[] | undefined {
  const content = contentOf(object);
  return content?.kind === "record" ? content.fields : undefined;
}

function fieldAt(object: ValueType, { args }: CallSite): ValueType | undefined {
  return fieldsOf(object)?.find(({ name }) => name === keyOf(args[1]))?.type;
}

function itemOf(array: ValueType): ValueType | undefined {
  const content = contentOf(array);
  return content?.kind === "array" ? content.element : undefined;
}

function withNonNull(record: Shape, names: string[]): Shape {
  if (record.kind !== "record") return record;
  const fields = record.fields.map(({ name, type }) => ({
    name,
    type: { ...type, nullable: !names.includes(name) },
  }));
  return { ...record, fields };
}
