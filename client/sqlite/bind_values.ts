import { parameterError } from "../query/statement.ts";

export type SqliteValue = null | number | bigint | string | Uint8Array;

/** The values in forms that every SQLite driver binds alike. */
export function bindValues(args: readonly unknown[]): SqliteValue[] {
  return args.map((value, index) => {
    if (value === null) return null;
    if (typeof value === "boolean") return Number(value);
    if (value instanceof Date) return value.toISOString();
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
      return toBytes(value);
    }
    if (Number.isNaN(value)) {
      throw parameterError(
        index,
        "SQLite would store NaN as NULL. Check how it was computed, or pass null.",
      );
    }
    // Some drivers would keep its low 64 bits.
    if (typeof value === "bigint" && BigInt.asIntN(64, value) !== value) {
      throw parameterError(
        index,
        `${value} does not fit SQLite's 64-bit integers. Pass it as a string or a number.`,
      );
    }
    // @db/sqlite throws on -0.
    if (value === 0) return 0;
    if (["string", "number", "bigint"].includes(typeof value)) {
      return value as SqliteValue;
    }
    // Drivers would read an object as named parameters, and an array as several.
    const kind = Array.isArray(value) ? "array" : typeof value;
    throw parameterError(
      index,
      `SQLite cannot store this ${kind}. Pass JSON.stringify(value) to store it as JSON.`,
    );
  });
}

function toBytes(value: ArrayBuffer | ArrayBufferView): Uint8Array {
  // Node binds NULL for a blob that has no memory behind it.
  if (value.byteLength === 0) return new Uint8Array(new ArrayBuffer(1), 0, 0);
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** For drivers that bind whole numbers as reals, so that 1 would reach a text column as '1.0'. */
export function withIntegers(values: SqliteValue[]): SqliteValue[] {
  return values.map((value) =>
    Number.isSafeInteger(value) ? BigInt(value as number) : value
  );
}
