import type { SqliteValue } from "./bind_values.ts";
import { outline } from "./sql_text.ts";

const PLACEHOLDER = /\?\d*|(?<![\w$])[:@$]\w+/g;

const isLarge = (value: SqliteValue | undefined): value is number =>
  Number.isInteger(value) && !Number.isSafeInteger(value);

/**
 * For a driver that binds every whole number as an integer, and so keeps only the low 64 bits of 6.02e23.
 * Such a number is bound as its significand, and multiplied back in the SQL, which is exact.
 */
export function withLargeReals(
  sql: string,
  values: SqliteValue[],
): { text: string; values: SqliteValue[] } {
  if (!values.some(isLarge)) return { text: sql, values };
  const named = new Map<string, number>();
  let highest = 0;
  let text = "";
  let copied = 0;
  for (const { 0: mark, index } of outline(sql).matchAll(PLACEHOLDER)) {
    // SQLite gives a new name, or a bare `?`, the number after the highest so far.
    const number = Number(
      /^\?(\d+)/.exec(mark)?.[1] ?? named.get(mark) ?? highest + 1,
    );
    if (mark !== "?") named.set(mark, number);
    highest = Math.max(highest, number);
    const value = values[number - 1];
    if (!isLarge(value)) continue;
    text += `${sql.slice(copied, index)}(${mark} * 1.0${
      factors(exponent(value))
    })`;
    copied = index + mark.length;
  }
  return {
    text: text + sql.slice(copied),
    values: values.map((value) =>
      isLarge(value) ? BigInt(value) >> BigInt(exponent(value)) : value
    ),
  };
}

function exponent(value: number): number {
  return BigInt(Math.abs(value)).toString(2).length - 53;
}

/** Integer literals whose product is 2 to this power. */
function factors(power: number): string {
  const step = Math.min(power, 62);
  return step > 0 ? ` * ${1n << BigInt(step)}${factors(power - step)}` : "";
}
