import type { ColumnDescription } from "@safeql/core/internal/describe";
import { fieldNameOf } from "@safeql/core/internal/query_file";
import {
  isKeyword,
  keyword,
  membersOf,
  toTsType,
  type TsField,
  unionOf,
} from "@safeql/core/internal/types";
import type { OutputSettings } from "../syntax/settings.ts";

/** A field of a row, and the column that it is read from. */
export interface RowField extends TsField {
  column: string;
  /** The column's null becomes `undefined`. */
  dropsNull: boolean;
}

/**
 * The fields of a row as a generated function returns it. The function maps only the row itself, so
 * `casing` and the null options do not reach into JSON and arrays.
 */
export function rowFields(
  columns: ColumnDescription[],
  settings: OutputSettings,
): RowField[] {
  const { nullAsUndefined, nullAsOptional, driver, overrides } = settings.types;
  // With no driver named, annotations call these `any` and `void`, which a schema cannot use.
  const known: Record<string, string> = driver
    ? {}
    : { bytea: "Uint8Array", void: "unknown" };
  const options = {
    ...settings.types,
    nullAsUndefined: false,
    nullAsOptional: false,
    overrides: { ...overrides, types: { ...known, ...overrides.types } },
  };
  return columns.map(({ name: column, type: value }) => {
    const read = toTsType(value, options);
    const members = membersOf(read);
    const present = members.filter((member) => !isKeyword(member, "null"));
    const nullable = present.length < members.length;
    const dropsNull = nullable && nullAsUndefined;
    return {
      column,
      dropsNull,
      name: fieldNameOf(column, settings.casing),
      type: dropsNull ? unionOf([...present, keyword("undefined")]) : read,
      ...nullable && nullAsOptional && { optional: true },
    };
  });
}
