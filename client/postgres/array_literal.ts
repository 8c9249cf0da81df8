/** An array in Postgres's text form, which is right whatever the type of its elements. */
export function arrayLiteral(values: readonly unknown[]): string {
  const elements = Array.from(values, (value) => {
    if (value === null || value === undefined) return "NULL";
    if (Array.isArray(value)) return arrayLiteral(value);
    return `"${elementText(value).replace(/["\\]/g, "\\$&")}"`;
  });
  return `{${elements.join(",")}}`;
}

function elementText(value: NonNullable<unknown>): string {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) {
    const hex = Array.from(value, (b) => b.toString(16).padStart(2, "0"));
    return `\\x${hex.join("")}`;
  }
  const plain = typeof value === "object" &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return plain ? JSON.stringify(value) : String(value);
}

/**
 * For drivers that encode arrays of the types they know and call `toString` on the rest, such as an
 * array of an enum. The copy is still an array, so it can still be sent as JSON.
 */
export function withArrayText(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  return Object.defineProperty([...value], "toString", {
    value: () => arrayLiteral(value),
  });
}
