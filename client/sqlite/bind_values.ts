export type SqliteValue = null | number | bigint | string | Uint8Array;

/** The values in forms that every SQLite driver binds alike. */
export function bindValues(args: readonly unknown[]): SqliteValue[] {
  return args.map((value, index) => {
    if (value === null) return null;
    if (typeof value === "boolean") return Number(value);
    if (value instanceof Date) return value.toISOString();
    if (value instanceof ArrayBuffer) return new Uint8Array(value);
    if (ArrayBuffer.isView(value)) {
      return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    }
    if (["string", "number", "bigint"].includes(typeof value)) {
      return value as SqliteValue;
    }
    // Drivers would read an object as named parameters, and an array as several.
    const kind = Array.isArray(value) ? "array" : typeof value;
    throw new TypeError(
      `Parameter ${
        index + 1
      }: SQLite cannot store this ${kind}. Pass JSON.stringify(value) to store it as JSON.`,
    );
  });
}

/** For drivers that bind every number as a real, so that 1 would reach a text column as '1.0'. */
export function withIntegers(values: SqliteValue[]): SqliteValue[] {
  return values.map((value) =>
    Number.isSafeInteger(value) ? BigInt(value as number) : value
  );
}
