import type { TsType } from "../../core/types/ts_type.ts";
import { typeOfValue } from "./type_of_value.ts";

/** For each expression, the type of what the driver returned, or the error that it threw. */
export type Readings = Record<string, TsType | string>;

/** Selects each SQL expression through a driver. */
export async function readTypes(
  expressions: string[],
  select: (sql: string) => unknown,
): Promise<Readings> {
  const readings: Readings = {};
  for (const expression of expressions) {
    try {
      const rows = await select(`select ${expression} as value`);
      readings[expression] = typeOfValue(
        (rows as { value: unknown }[])[0].value,
      );
    } catch (error) {
      readings[expression] = String(error);
    }
  }
  return readings;
}
