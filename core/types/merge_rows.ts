import type { TsField, TsType } from "./ts_type.ts";
import { unionOf } from "./union_of.ts";

/** One type for the rows of all of a query's variants. A column that some of them lack is optional. */
export function mergeRows(rows: TsType[]): TsType {
  if (rows.length === 1) return rows[0];
  const tuples = rows.filter((row) => row.kind === "tuple");
  const width = tuples[0]?.elements.length;
  if (
    tuples.length === rows.length &&
    tuples.every(({ elements }) => elements.length === width)
  ) {
    const elements = tuples[0].elements.map((_, index) =>
      unionOf(tuples.map((tuple) => tuple.elements[index]))
    );
    return { kind: "tuple", elements };
  }
  const objects = rows.filter((row) => row.kind === "object");
  if (objects.length < rows.length) return unionOf(rows);

  const columns = new Map<string, TsField[]>();
  for (const field of objects.flatMap((object) => object.fields)) {
    columns.set(field.name, [...columns.get(field.name) ?? [], field]);
  }
  const fields = [...columns].map(([name, found]): TsField => {
    const optional = found.length < rows.length ||
      found.some((field) => field.optional);
    const type = unionOf(found.map((field) => field.type));
    return { name, type, ...optional && { optional } };
  });
  return { kind: "object", fields };
}
