import {
  type DescribedQuery,
  fieldNameOf,
  type Parameter,
} from "@safeql/core/internal/query_file";
import {
  keyword,
  toParameterType,
  type TsField,
  type TsType,
  unionOf,
} from "@safeql/core/internal/types";
import type { OutputSettings } from "../syntax/settings.ts";

/** The object that a query's function takes. `:post.slug` is the field `slug` of its field `post`. */
export function paramsType(
  query: DescribedQuery,
  settings: OutputSettings,
): TsType {
  const root: TsField[] = [];
  for (const parameter of query.parameters) {
    let fields = root;
    for (const name of parameter.path.slice(0, -1)) {
      const known = fields.find((field) => field.name === name)?.type;
      const inner = known?.kind === "object" ? known.fields : [];
      if (!known) {
        fields.push({ name, type: { kind: "object", fields: inner } });
      }
      fields = inner;
    }
    const type = typeOf(parameter, query, settings);
    fields.push({
      name: parameter.path.at(-1)!,
      type: parameter.nullable ? unionOf([type, keyword("null")]) : type,
    });
  }
  return { kind: "object", fields: root };
}

function typeOf(
  { slot, form, columns }: Parameter,
  { slotTypes }: DescribedQuery,
  { types, casing }: OutputSettings,
): TsType {
  if (slot === undefined) return keyword("unknown");
  const at = (offset: number): TsType =>
    toParameterType(slotTypes[slot + offset], types);
  switch (form) {
    case "value":
      return at(0);
    case "list":
      return { kind: "array", element: at(0) };
    case "rows": {
      const fields = columns.map((column, offset) => ({
        name: fieldNameOf(column, casing),
        type: at(offset),
      }));
      return { kind: "array", element: { kind: "object", fields } };
    }
  }
}
